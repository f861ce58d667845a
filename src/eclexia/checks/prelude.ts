import { NAMED_DIMENSIONS } from "../dimensions.js";
import { parse } from "../parse/index.js";
import type { Trait } from "../program.js";
import {
  BOOL,
  compound,
  FLOAT,
  INT,
  quantity,
  STRING,
  type Type,
  type TypeParameter,
  UNIT,
} from "../types.js";
import type { Context } from "./context.js";
import { INTRINSICS } from "./intrinsics.js";
import { declareItems } from "./items.js";
import { addBuiltInResources } from "./resources.js";

/** A trait without members is one that the compiler decides. */
const TRAITS = `
trait Ord {} trait Hash {} trait Eq {} trait Clone {} trait Copy {} trait Debug {} trait Display {}
`;

/** `module/library.ts` says what each function becomes. */
const LIBRARY = `
enum Option<T> { None, Some(T) }
impl<T> Option<T> {
  fn is_some(self) -> Bool
  fn is_none(self) -> Bool
  fn unwrap(self) -> T
  fn unwrap_or(self, fallback: T) -> T
}

enum Result<T, E> { Ok(T), Err(E) }
impl<T, E> Result<T, E> {
  fn is_ok(self) -> Bool
  fn is_err(self) -> Bool
  fn unwrap(self) -> T
  fn unwrap_err(self) -> E
  fn unwrap_or(self, fallback: T) -> T
}

trait Iterator {
  type Item
  fn next(&mut self) -> Option<Self::Item>
}

impl<T> Vec<T> {
  fn new() -> Self
  fn push(self, item: T)
  fn pop(self) -> Option<T>
  fn len(self) -> Int
  fn get(self, index: Int) -> Option<T>
}
fn map<T, U>(items: [T], change: fn(T) -> U) -> [U]
fn filter<T>(items: [T], keeps: fn(T) -> Bool) -> [T]
fn fold<T, U>(items: [T], start: U, step: fn(U, T) -> U) -> U
fn sort<T: Ord>(items: [T])
fn sort_by_key<T, K: Ord>(items: [T], key: fn(T) -> K)

struct PriorityQueue<T: Ord> { items: [T] }
impl<T: Ord> PriorityQueue<T> {
  fn new() -> Self
  fn push(self, item: T)
  fn pop(self) -> Option<T>
  fn peek(self) -> Option<T>
  fn len(self) -> Int
}

impl<K: Hash, V> HashMap<K, V> {
  fn new() -> Self
  fn insert(self, key: K, value: V)
  fn get(self, key: K) -> Option<V>
  fn remove(self, key: K) -> Option<V>
  fn contains_key(self, key: K) -> Bool
}
fn hashmap_new<K: Hash, V>() -> HashMap<K, V>
fn hashmap_insert<K: Hash, V>(map: HashMap<K, V>, key: K, value: V)
fn hashmap_get<K: Hash, V>(map: HashMap<K, V>, key: K) -> V
fn hashmap_remove<K: Hash, V>(map: HashMap<K, V>, key: K) -> Option<V>
fn hashmap_contains<K: Hash, V>(map: HashMap<K, V>, key: K) -> Bool
fn hashmap_len<K, V>(map: HashMap<K, V>) -> Int
fn hashmap_keys<K, V>(map: HashMap<K, V>) -> [K]
fn hashmap_values<K, V>(map: HashMap<K, V>) -> [V]

impl<T: Hash> HashSet<T> {
  fn new() -> Self
  fn insert(self, value: T) -> Bool
  fn contains(self, value: T) -> Bool
  fn remove(self, value: T) -> Bool
}

fn clone<T>(value: T) -> T
fn to_string<T>(value: T) -> String

const PI: Float = 3.141592653589793
const E: Float = 2.718281828459045
fn sin(x: Float) -> Float
fn cos(x: Float) -> Float
fn tan(x: Float) -> Float
fn exp(x: Float) -> Float
fn log(x: Float) -> Float
fn pow(base: Float, exponent: Float) -> Float
fn floor(x: Float) -> Float
fn ceil(x: Float) -> Float
fn round(x: Float) -> Float

fn trim(text: String) -> String
fn split(text: String, delimiter: String) -> [String]
fn join(parts: [String], delimiter: String) -> String
fn to_lowercase(text: String) -> String
fn to_uppercase(text: String) -> String
fn contains(text: String, part: String) -> Bool
fn starts_with(text: String, part: String) -> Bool
fn ends_with(text: String, part: String) -> Bool
fn substring(text: String, start: Int, end: Int) -> String
fn char_at(text: String, offset: Int) -> String
fn parse_int(text: String) -> Result<Int, String>
fn parse_float(text: String) -> Result<Float, String>

struct Duration {}
impl Duration {
  fn from_secs(seconds: Float) -> Self
  fn from_millis(milliseconds: Int) -> Self
  fn as_secs(self) -> Float
  fn as_millis(self) -> Int
}
struct Instant {}
impl Instant {
  fn now() -> Self
  fn elapsed(self) -> Duration
  fn duration_since(self, earlier: Self) -> Duration
}
fn sleep(duration: Duration)
fn measure<T>(work: fn() -> T) -> (T, Duration)

enum Value {
  Null, Bool(Bool), Number(Float), String(String), Array([Value]), Object(HashMap<String, Value>)
}
fn parse_json(text: String) -> Result<Value, String>
fn to_json(value: Value) -> String
fn read_file(path: String) -> Result<String, String>
fn write_file(path: String, text: String) -> Result<(), String>
fn file_exists(path: String) -> Bool
fn read_json(path: String) -> Result<Value, String>
fn write_json(path: String, value: Value) -> Result<(), String>
`;

const [traits, library] = [TRAITS, LIBRARY].map((text) =>
  parse({ name: "<prelude>", text }, "Prelude"),
);

export function declarePrelude(context: Context): void {
  const scope = context.prelude;
  declareItems({ context, scope }, traits!.items, true);

  const span = { source: library!.source, start: 0, end: 0 };
  const alias = (names: string, type: Type, ...generics: TypeParameter[]): void => {
    for (const name of names.split(" "))
      scope.types.set(name, { kind: "alias", name, span, builtin: true, generics, type });
  };
  const item: TypeParameter = { kind: "parameter", name: "T", bounds: [] };
  const hash = { trait: scope.type("Hash") as Trait, associated: [] };
  const key: TypeParameter = { kind: "parameter", name: "K", bounds: [hash] };
  alias("Int int i64", INT);
  alias("Float float f64", FLOAT);
  alias("Bool bool", BOOL);
  alias("String string", STRING);
  alias("Unit", UNIT);
  alias("Vec", compound("array", item), item);
  alias("HashMap", compound("map", key, item), key, item);
  alias("HashSet", compound("set", key), key);
  alias("Resource Quantity", item, item);
  for (const [name, dimension] of NAMED_DIMENSIONS) alias(name, quantity(dimension));
  for (const name of INTRINSICS) scope.values.set(name, { kind: "intrinsic", name });

  declareItems({ context, scope }, library!.items, true);
  addBuiltInResources(context);
  context.completeAll();
  context.inPrelude = false;
}
