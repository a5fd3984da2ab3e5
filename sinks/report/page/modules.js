
// The list of modules is built from the data of moduledata.go, a screenful at a time.
const firstModules = 50;
const namesInARow = 12;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const amount = (x) => x.toLocaleString("en", { maximumSignificantDigits: Number.isInteger(x) ? 21 : 7 });
const noun = (n, one, many) => `${count(n)} ${n === 1 ? one : many}`;

// findVertices grades the vertices that a query names: 1 for a whole identifier or label, 0 for
// a part of one. A query that names nothing is tried as a list of names.
function findVertices(vertices, query) {
  const grades = new Map();
  const grade = (word) => {
    for (const v of vertices) {
      v.keys ??= [fold(v.name), fold(v.label)];
      if (v.keys.includes(word)) grades.set(v, 1);
      else if (!grades.has(v) && v.keys.some((key) => key.includes(word))) grades.set(v, 0);
    }
  };
  if (query) grade(query);
  if (grades.size === 0) query.split(/[\s,;]+/).filter(Boolean).forEach(grade);
  return grades;
}

// linksOf unpacks a module's edges: a bit for each pair of its members and neighbours.
function linksOf(module, nodes) {
  const bits = atob(module.edges);
  const links = [];
  for (let i = 0, pair = 0; i < nodes; i++) {
    for (let j = 0; j < i; j++, pair++) {
      if ((bits.charCodeAt(pair >> 3) >> (pair & 7)) & 1) links.push([i, j]);
    }
  }
  return links;
}

function nameCell(v, found) {
  const cell = element("td", "", element(found ? "mark" : "span", "", v.shown));
  if (v.accession) {
    const link = cell.appendChild(element("a", "", cell.firstChild));
    link.href = "https://www.uniprot.org/uniprotkb/" + v.accession;
  }
  if (v.shown !== v.name) cell.append(" ", element("small", "", v.name));
  return cell;
}

function browseModules(root) {
  const part = (selector) => root.querySelector(selector);
  const { words, modules, ...data } = JSON.parse(part("script").textContent);
  const vertices = data.vertices.map(([name, label, accession]) => ({ name, label, accession, shown: label || name }));
  const [list, more, svg, copy] = [".ranking tbody", ".more", "svg", ".copy"].map(part);
  let found = new Map();
  let matches = modules;
  let picked;

  // membersOf puts first what was searched for, then the members most tied to the others.
  const membersOf = (module) => module.members
    .map((v, i) => ({ vertex: vertices[v], degree: module.degrees[i], leaving: module.cutDegrees[i], grade: found.get(vertices[v]) ?? -1 }))
    .sort((a, b) => b.grade - a.grade || b.degree - b.leaving - (a.degree - a.leaving));

  function draw() {
    const drawn = picked.edges !== null;
    for (const piece of [svg, part("figcaption")]) piece.toggleAttribute("hidden", !drawn);
    part(".undrawn").hidden = drawn;
    if (!drawn) return;
    const nodes = [...picked.members, ...(picked.neighbours ?? [])].map((index, i) => {
      const v = vertices[index];
      const member = i < picked.members.length;
      return { caption: v.shown, title: `${v.label} ${v.name}`.trim(), member, found: member && found.has(v) };
    });
    drawModule(svg, nodes, linksOf(picked, nodes.length));
  }

  function pick(module) {
    picked = module;
    part("figure").hidden = part(".inside").hidden = !module;
    if (!module) return;
    [...list.rows].forEach((row, i) => row.querySelector("button").setAttribute("aria-pressed", matches[i] === module));
    part(".picked").replaceChildren(
      element("strong", "", `Module ${module.rank}${module.around ? `, around ${module.around}` : ""}: ${noun(module.members.length, words.Vertex, words.Vertices)}`),
      `. Of their pairs, ${module.density} are joined. Conductance ${module.conductance}.`,
    );
    part(".inside tbody").replaceChildren(...membersOf(module).map(({ vertex, degree, leaving, grade }) =>
      element("tr", "", nameCell(vertex, grade >= 0), element("td", "n", amount(degree)), element("td", "n", amount(leaving)))));
    copy.textContent = "Copy the names";
    draw();
  }

  function rowOf(module) {
    const names = membersOf(module).slice(0, namesInARow)
      .flatMap(({ vertex, grade }) => [", ", grade >= 0 ? element("mark", "", vertex.shown) : vertex.shown]).slice(1);
    const row = element("tr", "", element("td", "", element("button", "", count(module.rank))),
      element("td", "n", count(module.members.length)), element("td", "n", module.score), element("td", "names", ...names));
    row.addEventListener("click", () => {
      pick(module);
      part("figure").scrollIntoView({ block: "nearest" });
    });
    return row;
  }

  function extend(rows) {
    list.append(...matches.slice(list.rows.length, list.rows.length + rows).map(rowOf));
    more.hidden = list.rows.length === matches.length;
    let status = more.hidden ? "" : `${count(list.rows.length)} of ${count(matches.length)}`;
    if (matches.length === 0) status = `No module here has such a ${words.Vertex}`;
    else if (matches !== modules) status = `Found in ${noun(matches.length, "module", "modules")}`;
    part("[role=status]").textContent = status;
  }

  function search() {
    const query = fold(part("input").value.trim());
    found = findVertices(vertices, query);
    const grade = (module) => module.members.reduce((sum, v) => sum + (found.get(vertices[v]) ?? 0), 0);
    matches = !query ? modules : modules
      .filter((module) => module.members.some((v) => found.has(vertices[v])))
      .map((module) => [grade(module), module]).sort((a, b) => b[0] - a[0]).map(([, module]) => module);
    list.replaceChildren();
    extend(firstModules);
    pick(matches[0]);
  }

  part(".browser").hidden = false;
  part("input").addEventListener("input", search);
  more.addEventListener("click", () => {
    const next = list.rows.length;
    extend(moreRows);
    list.rows[next].querySelector("button").focus();
  });
  copy.hidden = !navigator.clipboard;
  copy.addEventListener("click", () => navigator.clipboard
    .writeText(membersOf(picked).map(({ vertex }) => vertex.shown).join("\n"))
    .then(() => "Copied", () => "The browser refused")
    .then((result) => (copy.textContent = result)));
  let width = root.clientWidth;
  addEventListener("resize", () => {
    if (picked && width !== root.clientWidth) draw();
    width = root.clientWidth;
  });
  search();
}

document.querySelectorAll(".modules").forEach(browseModules);
