
// A module is drawn when it is picked, at the size of the screen.
const svgNamespace = "http://www.w3.org/2000/svg";
const captionLetters = 18;
const captionHeight = 14;
const leadingHubs = 3;
const hubFactor = 3;

function shape(parent, tag, attributes, text = "") {
  const element = parent.appendChild(document.createElementNS(svgNamespace, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

// distances returns the lengths of all shortest paths, by Floyd and Warshall's method.
function distances(nodes, links) {
  const d = nodes.map(() => new Float32Array(nodes.length).fill(Infinity));
  for (const [a, b] of links) d[a][b] = d[b][a] = 1;
  d.forEach((via, k) => {
    for (const row of d) {
      for (let j = 0; j < row.length; j++) row[j] = Math.min(row[j], row[k] + via[j]);
    }
  });
  return d;
}

// layOut gives each node an x and a y so that distances on the page resemble those in
// the graph, by stress majorization (Gansner, Koren and North, 2004) from a spiral.
function layOut(nodes, links) {
  const d = distances(nodes, links);
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  nodes.forEach((node, i) => {
    node.x = Math.sqrt(i + 1) * Math.cos(i * goldenAngle);
    node.y = Math.sqrt(i + 1) * Math.sin(i * goldenAngle);
  });
  for (let round = 0; round < 100 && nodes.length > 1; round++) {
    nodes.forEach((a, i) => {
      let [x, y, total] = [0, 0, 0];
      nodes.forEach((b, j) => {
        if (i === j) return;
        const want = Math.min(d[i][j], nodes.length);
        const weight = 1 / (want * want);
        const stretch = want / (Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) + 1e-9);
        x += weight * (b.x + stretch * (a.x - b.x));
        y += weight * (b.y + stretch * (a.y - b.y));
        total += weight;
      });
      [a.x, a.y] = [x / total, y / total];
    });
  }
}

// fit turns the layout's long axis level, and stretches it over a share of the drawing.
function fit(nodes, width, height, share) {
  const mean = (of) => nodes.reduce((sum, node) => sum + of(node), 0) / nodes.length;
  const [cx, cy] = [mean((n) => n.x), mean((n) => n.y)];
  const angle = Math.atan2(2 * mean((n) => (n.x - cx) * (n.y - cy)), mean((n) => (n.x - cx) ** 2 - (n.y - cy) ** 2)) / 2;
  for (const n of nodes) [n.x, n.y] = [n.x * Math.cos(angle) + n.y * Math.sin(angle), n.y * Math.cos(angle) - n.x * Math.sin(angle)];
  for (const [axis, length] of [["x", width], ["y", height]]) {
    const values = nodes.map((node) => node[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const scale = (share * length) / Math.max(high - low, 1.3);
    for (const node of nodes) node[axis] = length / 2 + scale * (node[axis] - (low + high) / 2);
  }
}

// surround puts each neighbour of a module at the rim, near the members that it touches.
function surround(nodes, links, width, height) {
  const steps = [0.07, 0.29, 0.5, 0.71, 0.93];
  const free = new Set(steps.flatMap((x) => steps.filter((y) => Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) > 0.4)
    .map((y) => ({ x: x * width, y: y * height }))));
  nodes.forEach((node, i) => {
    if (node.member) return;
    const touched = links.filter(([a]) => a === i).map(([, b]) => nodes[b]);
    const length = ({ x, y }) => touched.reduce((sum, other) => sum + Math.hypot(x - other.x, y - other.y), 0);
    const [nearest] = [...free].sort((a, b) => length(a) - length(b));
    free.delete(nearest);
    Object.assign(node, nearest);
  });
}

// addCaptions names as many nodes as have room beside them. What was searched for and
// the hubs come first, and are always named, as in captions.go.
function addCaptions(svg, nodes, links, width, height) {
  const overlap = (a, b) => Math.abs(a.x - b.x) < a.w + b.w && Math.abs(a.y - b.y) < a.h + b.h;
  const marks = nodes.map(({ x, y, radius }) => ({ x, y, w: radius, h: radius }));
  const order = [...nodes].sort((a, b) => b.member - a.member || b.links - a.links);
  const isHub = (node, i) => node.found || i < leadingHubs || node.links * nodes.length >= hubFactor * 2 * links.length;
  const hubs = new Set(order.filter(isHub));
  const texts = [...new Set([...hubs, ...order])].map((node) => {
    const letters = [...node.caption];
    return [node, shape(svg, "text", {}, letters.length > captionLetters ? letters.slice(0, captionLetters).join("") + "…" : node.caption)];
  });
  const halfWidths = texts.map(([, text]) => text.getComputedTextLength() / 2 + 1);
  const placed = [];
  texts.forEach(([node, text], i) => {
    const [w, h] = [halfWidths[i], captionHeight / 2];
    const findRoom = (distance, taken) => {
      const [dx, dy] = [distance + w + 2, distance + h + 1];
      return [[0, -dy], [0, dy], [dx, 0], [-dx, 0], [w, -dy], [-w, -dy], [w, dy], [-w, dy]]
        .map(([x, y]) => ({ x: Math.min(Math.max(node.x + x, w), width - w), y: node.y + y, w, h }))
        .find((box) => box.y >= h && box.y <= height - h && !taken.some((other) => overlap(box, other)));
    };
    let box = findRoom(node.radius, [...placed, ...marks]);
    for (let distance = node.radius; !box && hubs.has(node) && distance < width; distance += h) box = findRoom(distance, placed);
    if (!box) return text.remove();
    placed.push(box);
    text.setAttribute("x", box.x);
    text.setAttribute("y", box.y);
  });
}

// drawModule draws nodes {caption, title, member, found} and the links [a, b] between them,
// a > b. Members come first.
function drawModule(svg, nodes, links) {
  const width = svg.parentElement.clientWidth;
  const height = Math.min(width, 400);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren();
  const members = nodes.filter((node) => node.member);
  layOut(members, links.filter(([a]) => nodes[a].member));
  fit(members, width, height, members.length < nodes.length ? 0.66 : 0.82);
  surround(nodes, links, width, height);
  const radius = Math.max(3, Math.min(8, width / 14 / Math.sqrt(nodes.length)));
  for (const node of nodes) Object.assign(node, { links: 0, radius: node.member ? radius : 0.75 * radius });
  const paths = { outer: "", inner: "" };
  for (const [a, b] of links.map((ends) => ends.map((i) => nodes[i]))) {
    paths[a.member && b.member ? "inner" : "outer"] += `M${a.x} ${a.y}L${b.x} ${b.y}`;
    a.links++;
    b.links++;
  }
  // Thousands of lines would otherwise merge into one blot.
  const thickness = Math.min(1.2, 14 / Math.sqrt(links.length + 1));
  for (const [kind, d] of Object.entries(paths)) shape(svg, "path", { class: kind, d, "stroke-width": thickness });
  for (const { x, y, radius: r, member, found, title } of nodes) {
    const mark = member
      ? shape(svg, "rect", { class: "member", x: x - r, y: y - r, width: 2 * r, height: 2 * r, rx: 2 })
      : shape(svg, "circle", { class: "side0", cx: x, cy: y, r });
    mark.classList.toggle("found", found);
    shape(mark, "title", {}, title);
  }
  addCaptions(svg, nodes, links, width, height);
}
