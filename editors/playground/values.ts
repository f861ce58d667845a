/** A value as a rule would write it. */
export function written(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
