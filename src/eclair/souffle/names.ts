/** Soufflé's keywords and functors, and the macros that its preprocessor defines. */
const RESERVED = new Set(
  `as autoinc band bnot bor brie bshl bshr bshru btree btree_delete bxor cat contains count debug_delta
   eqrel false float inline input itof itou ftoi ftou land linux lnot lor lxor magic match max mean
   min nil no_inline no_magic number ord output overridable printsize range recursive_iteration_cnt
   stateful strlen substr sum symbol to_float to_number to_string to_unsigned true unix unsigned
   utof utoi RAM_DOMAIN_SIZE`.split(/\s+/),
);

/** Names that Soufflé cannot take get a leading `_`, with which no Eclair name begins. */
export function souffleName(name: string): string {
  if (/^\w+$/.test(name) && !RESERVED.has(name)) return name;
  return `_${name.replace(/[^a-z0-9]/giu, (character) => `_${character.codePointAt(0)!.toString(16)}_`)}`;
}
