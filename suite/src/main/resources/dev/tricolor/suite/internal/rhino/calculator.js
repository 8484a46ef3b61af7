// Parses an expression with combinators, into closures that compute it in 32 bits.
const tokens = input.match(/\d+|\S/g);
const token = (pattern) => (at) => pattern.test(tokens[at]) ? { value: tokens[at], next: at + 1 } : null;
const either = (first, second) => (at) => first(at) || second(at);
const sequence = (parsers, build) => (at) => {
  const values = [];
  for (let parser of parsers) {
    let result = parser(at);
    if (!result) return null;
    values.push(result.value);
    at = result.next;
  }
  return { value: build.apply(null, values), next: at };
};
const operators = { '+': (a, b) => (a + b) | 0, '-': (a, b) => (a - b) | 0, '*': Math.imul };
const operand = (at) => expression(at);
const expression = either(
  sequence([token(/^\d+$/)], (digits) => () => parseInt(digits, 10)),
  sequence([token(/\(/), operand, token(/[-+*]/), operand, token(/\)/)],
    (open, left, operator, right) => () => operators[operator](left(), right())));
String(expression(0).value());
