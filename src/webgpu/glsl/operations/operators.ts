// The operators that assign nothing and evaluate all their operands.

import { cast, spread, widens } from "./conversions.ts";
import { fault } from "../fault.ts";
import {
  BOOL,
  holdsSampler,
  isVectorOrScalar,
  numeric,
  partsOf,
  type Type,
  VOID,
} from "../type.ts";
import type { Unit } from "../unit.ts";
import { areConstant, constant, foldEach, type Value } from "../value.ts";

const FOLDS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  // A uint may be too large for ">>", which takes its top bit for a sign.
  ">>": (a, b) => a < 0 ? a >> b : a >>> b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

const isWhole = ({ form, kind }: Type): boolean => form === "numbers" && kind.endsWith("int");
const isArithmetic = ({ form, kind }: Type): boolean => form === "numbers" && kind !== "bool";

/** Both operands with the wider of their two kinds. */
export function balance(left: Value, right: Value): [Value, Value] {
  if (left.type.form !== "numbers" || right.type.form !== "numbers") return [left, right];
  const [first, second] = [left.type.kind, right.type.kind];
  if (widens(first, second)) return [cast(left, second), right];
  return [left, widens(second, first) ? cast(right, first) : right];
}

/** WGSL for whether two values of a type are equal. */
function equality(unit: Unit, type: Type, left: string, right: string): string {
  if (isVectorOrScalar(type)) {
    return type.rows > 1 ? `all(${left} == ${right})` : `(${left} == ${right})`;
  }
  const name = `degl_equal_${type.wgsl.replace(/\W+/g, "_")}`;
  if (!unit.definitions.has(name)) {
    const test = (part: Type, path: string): string =>
      `if !${equality(unit, part, `a${path}`, `b${path}`)} { return false; }`;
    const tests = type.element
      ? `for (var i = 0; i < ${type.length}; i++) { ${test(type.element, "[i]")} }`
      : partsOf(type).map((part) => test(part.type, part.path)).join(" ");
    const head = `fn ${name}(a: ${type.wgsl}, b: ${type.wgsl}) -> bool`;
    unit.definitions.set(name, `${head} { ${tests} return true; }`);
  }
  return `${name}(${left}, ${right})`;
}

function compare(unit: Unit, operator: string, left: Value, right: Value): Value | undefined {
  const { type } = left;
  if (type !== right.type) return;
  if (operator !== "==" && operator !== "!=") {
    if (!isArithmetic(type) || type.count > 1) return;
    if (areConstant([left, right])) return foldEach(BOOL, [left, right], FOLDS[operator]);
    return unit.body.computed(BOOL, `(${left.code} ${operator} ${right.code})`);
  }
  if (type === VOID || holdsSampler(type)) return;
  const isEqual = areConstant([left, right])
    ? constant(BOOL, [Number(left.numbers!.every((number, i) => number === right.numbers![i]))])
    : unit.body.computed(BOOL, equality(unit, type, left.code, right.code));
  return operator === "==" ? isEqual : unary(unit, "!", isEqual);
}

/** The product of linear algebra, in which a vector on the left is a row. */
function multiply(unit: Unit, left: Value, right: Value): Value | undefined {
  const isRow = left.type.columns === 1;
  const [rows, inner] = isRow ? [1, left.type.rows] : [left.type.rows, left.type.columns];
  const { columns } = right.type;
  if (inner !== right.type.rows) return;
  const type = isRow ? numeric("float", columns) : numeric("float", rows, columns);
  if (!areConstant([left, right])) {
    return unit.body.computed(type, `(${left.code} * ${right.code})`);
  }
  const entry = (_: unknown, at: number): number => {
    const column = right.numbers!.slice(Math.floor(at / rows) * inner).slice(0, inner);
    return column.reduce((sum, number, k) => sum + left.numbers![k * rows + at % rows] * number, 0);
  };
  return constant(type, Array.from({ length: type.count }, entry));
}

/** Works on matrices column by column, since WGSL has few operators for whole ones. */
export function eachColumn(
  { body }: Unit,
  type: Type,
  operands: readonly Value[],
  work: (...columns: string[]) => string,
): Value {
  const pinned = operands.map((operand) => body.pin(operand));
  const columns = partsOf(type).map(({ path }) =>
    work(...pinned.map((operand) => operand.code + (operand.type.columns > 1 ? path : "")))
  );
  return body.computed(type, `${type.wgsl}(${columns.join(", ")})`);
}

function shift(unit: Unit, operator: string, left: Value, right: Value): Value | undefined {
  const { type } = left;
  if (!isWhole(type) || !isWhole(right.type) || ![1, type.rows].includes(right.type.rows)) return;
  if (areConstant([left, right])) return foldEach(type, [left, right], FOLDS[operator]);
  let bits = spread(cast(right, "uint"), type.rows);
  if (bits.numbers) bits = foldEach(bits.type, [bits], (number) => number & 31);
  return unit.body.computed(type, `(${left.code} ${operator} ${bits.code})`);
}

function arithmetic(unit: Unit, operator: string, left: Value, right: Value): Value | undefined {
  const accepts = "+-*/".includes(operator) ? isArithmetic : isWhole;
  const [first, second] = [left.type, right.type];
  if (!accepts(first) || !accepts(second)) return;
  const hasScalar = first.count === 1 || second.count === 1;
  if (operator === "*" && !hasScalar && first.columns * second.columns > 1) {
    return multiply(unit, left, right);
  }
  if (!hasScalar && first !== second) return;
  const type = first.count > 1 ? first : second;
  if (areConstant([left, right])) {
    return foldEach(
      type,
      [left, right],
      operator === "*" && isWhole(type) ? Math.imul : FOLDS[operator],
    );
  }
  // WGSL refuses to divide by a constant zero.
  if ("/%".includes(operator) && right.numbers?.includes(0)) {
    right = unit.body.hide(right);
  }
  const apply = (a: string, b: string): string => `(${a} ${operator} ${b})`;
  if (type.columns > 1) return eachColumn(unit, type, [left, right], apply);
  return unit.body.computed(
    type,
    apply(spread(left, type.rows).code, spread(right, type.rows).code),
  );
}

export function binary(unit: Unit, operator: string, left: Value, right: Value): Value {
  const result = operator === "<<" || operator === ">>"
    ? shift(unit, operator, left, right)
    : operator === "^^"
    ? left.type === BOOL ? compare(unit, "!=", left, right) : undefined
    : (/[<>=]/.test(operator) ? compare : arithmetic)(unit, operator, ...balance(left, right));
  return result ?? fault(`"${operator}" does not work on ${left.type.name} and ${right.type.name}`);
}

export function unary(unit: Unit, operator: string, value: Value): Value {
  const { type, code } = value;
  const accepts = operator === "!"
    ? type === BOOL
    : (operator === "~" ? isWhole : isArithmetic)(type);
  if (!accepts) fault(`"${operator}" does not work on ${type.name}`);
  if (operator === "+") return { ...value, place: undefined };
  if (value.numbers) {
    return foldEach(type, [value], (n) => operator === "-" ? -n : operator === "~" ? ~n : !n);
  }
  if (type.columns > 1) return unit.body.computed(type, `(${code} * -1f)`);
  const isUnsigned = operator === "-" && type.kind === "uint";
  return unit.body.computed(type, isUnsigned ? `(0u - ${code})` : `(${operator}${code})`);
}
