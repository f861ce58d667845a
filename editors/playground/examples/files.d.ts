// The build turns each of these files into a string.
declare module "*.eclair" {
  const text: string;
  export default text;
}
declare module "*.pl" {
  const text: string;
  export default text;
}
declare module "*.ecl" {
  const text: string;
  export default text;
}
