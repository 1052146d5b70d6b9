// Finds the quoted text of one answer in the Python code of a cell.

const STRING = String.raw`[a-z]{0,2}(?:"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^\\"\n])*"|'(?:\\[^]|[^\\'\n])*')`;
const TOKEN = new RegExp(String.raw`#.*|\\\n|(${STRING})|[\p{L}\p{N}_]+|[=!<>+*/-]=|\n|\S`, "giu");

/** The statements, each a list of tokens that know how many brackets are open around them. */
function statementsOf(source) {
  const statements = [[]];
  let depth = 0;
  for (const { 0: text, 1: quoted, index: from } of source.matchAll(TOKEN)) {
    if (")]}".includes(text)) depth = Math.max(depth - 1, 0);
    if (!depth && (text === "\n" || text === ";")) statements.push([]);
    else if (!/^(#|\\?\n)/.test(text)) {
      statements.at(-1).push({ text, quoted, from, to: from + text.length, depth });
    }
    if ("([{".includes(text)) depth += 1;
  }
  return statements;
}

/** Tokens that are nothing but text in quotes, as {from, to, text}. Otherwise null. */
function literal(tokens) {
  while (tokens[0]?.text === "(" && tokens.at(-1).text === ")") tokens = tokens.slice(1, -1);
  const parts = tokens.map(({ quoted }) => quoted?.match(/^[ru]?("""|'''|"|')([^]*)\1$/i)?.[2]);
  if (!parts.length || parts.includes(undefined)) return null;
  const text = parts.join("").replaceAll("\\\n", "").replace(/\\[nt]/g, " ");
  return { from: tokens[0].from, to: tokens.at(-1).to, text };
}

/** The tokens that a statement passes for a name, if it is a call of submit for this question. */
function passed(tokens, label, name) {
  const start = tokens.findIndex(({ text }, i) => text === "submit" && tokens[i + 1]?.text === "(");
  if (start < 0) return null;
  const inside = tokens[start].depth + 1;
  const values = [[]];
  for (const token of tokens.slice(start + 2)) {
    if (token.depth < inside) {
      if (literal(values[0])?.text.trim().toUpperCase() !== label) return null;
      return values.find(([a, b]) => a?.text === name && b?.text === "=")?.slice(2) ?? null;
    }
    if (token.text === "," && token.depth === inside) values.push([]);
    else values.at(-1).push(token);
  }
  return null;
}

/** Where an answer's text stands: in the one call that passes it, or in the variable it names. */
export function answerIn(source, label, name) {
  const statements = statementsOf(source);
  const calls = statements.filter((tokens) => passed(tokens, label, name));
  if (calls.length !== 1) return null;
  const value = passed(calls[0], label, name);
  if (value.length !== 1 || value[0].quoted) return literal(value);
  const sets = ([a, b]) => a?.text === value[0].text && b?.text === "=";
  const last = statements.slice(0, statements.indexOf(calls[0])).findLast(sets);
  const indented = last && /(^|\n)[ \t]+$/.test(source.slice(0, last[0].from));
  return last && !indented ? literal(last.slice(2)) : null;
}
