/**
 * A type as data, for printing and for crossing to the host. Fields and variants come from
 * functions, as a type may contain itself. An opaque value is the host's own.
 */
export type Descriptor =
  | "Int"
  | "Float"
  | "Bool"
  | "String"
  | "Unit"
  | "Duration"
  | "Instant"
  | "Opaque"
  | readonly ["quantity", unit: string]
  | readonly ["array" | "set" | "lent", element: Descriptor]
  | readonly ["map", key: Descriptor, value: Descriptor]
  | readonly ["tuple", items: readonly Descriptor[]]
  | readonly ["function", parameters: readonly Descriptor[], result: Descriptor]
  | readonly ["struct", name: string, fields: () => FieldDescriptors]
  | readonly ["enum", name: string, variants: () => Readonly<Record<string, FieldDescriptors>>];

export type FieldDescriptors = Readonly<Record<string, Descriptor>>;
