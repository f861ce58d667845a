// What applications may use. Generated code imports the versioned entry point of its language.
export { OutOfMemoryError, ValueError } from "./errors.js";
export type { InputRelation, NamedOutputRelation, OutputRelation } from "./eclair/api.js";
