"use strict";
// Builds verdicts and derivations only as they are opened. Text goes in as text nodes, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const shared = data.shared;
const PAGE = 200;
const PRINTED_DEPTH = 2;
const TOKENS = { i: "mi", n: "mn", o: "mo", t: "mtext" };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function mathNode(tree) {
  const isToken = typeof tree === "string";
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", isToken ? TOKENS[tree[0]] : tree[0]);
  made.append(...(isToken ? [tree.slice(1).replaceAll(" ", "\u00a0")] : tree.slice(1).map(mathNode)));
  if (isToken && /[«əƏ]|\p{L}{5}/u.test(tree.slice(1))) made.setAttribute("class", "words");
  return made;
}

const math = (...trees) => mathNode(["math", ...trees]);

// MathML does not wrap, so each part of a row is a formula of its own, and long text is plain.
function wrapping(tree) {
  if (typeof tree === "string") return tree.length > 50 ? [element("span", "", tree.slice(1))] : [math(tree)];
  if (tree[0] !== "mrow" || (tree[1] === "o(" && JSON.stringify(tree).length < 300)) return [math(tree)];
  return tree.slice(1).flatMap(wrapping);
}

function line(forms, between, outcome) {
  const parts = forms.flatMap((form, at) => [...(at ? [math(between)] : []), ...wrapping(shared[form])]);
  return element("div", "line", ...parts, ...(outcome ? [element("em", "", outcome)] : []));
}

function seriesTable([headings, rows, titles]) {
  const head = headings.map((tree, at) => Object.assign(element("th", "", math(tree)), { title: titles[at] }));
  const body = rows.map((row) => element("tr", "", ...row.map((text) => element("td", "", text))));
  return element("table", "series", element("tr", "", ...head), ...body);
}

function disclosure(className, summary, contents) {
  const made = element("details", className, element("summary", "", ...summary));
  made.fill = () => made.children.length > 1 || made.append(element("div", "body", ...contents()));
  made.addEventListener("toggle", made.fill);
  return made;
}

function working(remarks, inputs, shortened) {
  if (shortened) return [...working(remarks, inputs), element("p", "quiet", data.shortened)];
  return [element("ul", "remarks", ...remarks.map((text) => element("li", "", text))), ...inputs.map(stepView)];
}

function stepView(number) {
  const [path, about, value, source, isTest, forms, tables, remarks, inputs, shortened] = data.steps[number];
  const [title, cited, symbol] = shared[about];
  const summary = [`${title}: `, ...(symbol ? [math(symbol), " = "] : []), element("b", "", value), " "];
  summary.push(element("code", "path", path), " ", element("span", source ? "source" : "quiet", source || cited));
  if (!forms.length && !inputs.length && !shared[remarks].length) return element("div", "fact", ...summary);
  const contents = () => [line(forms, isTest ? "o⇒" : "o="), ...tables.map(seriesTable), ...working(shared[remarks], inputs, shortened)];
  return disclosure("step", summary, contents);
}

function verdictView(verdict, label) {
  const [rule, , status, ratio, attested, tests, remarks, inputs, shortened] = verdict;
  const use = element("span", "use");
  if (ratio) {
    const filled = element("i", "");
    filled.style.width = `${Math.min(ratio[0] / 1.5, 1) * 100}%`;
    use.append(element("span", "bar", filled), ratio[1]);
  }
  const [, , name, force, note] = data.rules[rule];
  const summary = [element("span", "", label), element("span", "status", data.statuses[status] + (attested ? " ✎" : "")), use];
  return disclosure(`verdict s${status}`, summary, () => [
    ...shared[tests].map((test) => line(test.slice(0, -1), "o⇒", test.at(-1))),
    ...working([...shared[remarks], `${name} (${force}) ${note}`], inputs, shortened),
  ]);
}

const subjectOf = (verdict) => shared[verdict[1]];
const headingOf = (verdict) => data.rules[verdict[0]].slice(0, 2).join("  ");
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ı", "i").replaceAll("ə", "e");
const ruleWords = data.rules.map((rule) => folded(rule.slice(0, 4).join(" ")));
const subjectWords = new Map([...new Set(data.verdicts.map((v) => v[1]))].map((at) => [at, folded(shared[at])]));
const ORDERS = {
  clause: { compare: () => 0, group: headingOf, label: subjectOf },
  element: { compare: (a, b) => a[1] - b[1], group: subjectOf, label: headingOf },
  utilisation: { compare: (a, b) => (b[3]?.[0] ?? -1) - (a[3]?.[0] ?? -1), group: () => "", label: (v) => `${headingOf(v)}: ${subjectOf(v)}` },
};
const [form, list, more] = [".filters", "#list", "#more"].map((selector) => document.querySelector(selector));
let chosen = [];
let shown = 0;

function showMore() {
  const order = ORDERS[form.grouping.value];
  for (const end = Math.min(shown + PAGE, chosen.length); shown < end; shown++) {
    const group = order.group(chosen[shown]);
    if (group && (!shown || group !== order.group(chosen[shown - 1]))) list.append(element("div", "group", group));
    list.append(verdictView(chosen[shown], order.label(chosen[shown])));
  }
  more.hidden = shown === chosen.length;
  form.shown.value = data.of.replace("{shown}", shown).replace("{all}", chosen.length);
}

function filter() {
  const statuses = new Set([...form.querySelectorAll(":checked[type=checkbox]")].map((box) => Number(box.value)));
  const words = folded(form.search.value).split(/\s+/).filter(Boolean);
  const found = (v) => words.every((word) => ruleWords[v[0]].includes(word) || subjectWords.get(v[1]).includes(word));
  chosen = data.verdicts.filter((v) => statuses.has(v[2]) && found(v)).sort(ORDERS[form.grouping.value].compare);
  shown = 0;
  list.replaceChildren();
  showMore();
}

function unfold(details, depth, opened) {
  details.fill();
  if (!details.open) opened.push(details);
  details.open = true;
  if (depth > 1) details.querySelectorAll(":scope > .body > details").forEach((inner) => unfold(inner, depth - 1, opened));
}

for (const holder of document.querySelectorAll("[data-verdict]")) {
  const verdict = data.verdicts[holder.dataset.verdict];
  holder.replaceChildren(verdictView(verdict, subjectOf(verdict)));
  if ("printed" in holder.dataset) unfold(holder.firstChild, 1, []);
}
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", showMore);
addEventListener("beforeprint", () => {
  const opened = [...document.querySelectorAll(".fold:not([open])")];
  opened.forEach((fold) => (fold.open = true));
  document.querySelectorAll("[data-printed] > details").forEach((details) => unfold(details, PRINTED_DEPTH, opened));
  addEventListener("afterprint", () => opened.forEach((details) => (details.open = false)), { once: true });
});
filter();
