"use strict";
const byId = id => document.getElementById(id);
const map = byId("map");

function fill(select, names) {
  const chosen = Math.min(Math.max(select.selectedIndex, 0), names.length - 1);
  select.replaceChildren(...names.map((name, index) => new Option(name, index)));
  select.selectedIndex = chosen;
}

function add(tag, attributes, text) {
  const element = document.createElementNS(map.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text) element.textContent = text;
  map.append(element);
}

const nodesOf = text => text ? text.split(" ").map(Number) : [];

// edgesOf returns a tour's edges, keyed by their ends.
function edgesOf(nodes) {
  return new Map(nodes.map((a, k) => {
    const b = nodes[(k + 1) % nodes.length];
    return [Math.min(a, b) + " " + Math.max(a, b), [a, b]];
  }));
}

// frame fits the map to all places of a setting, and returns the projection.
function frame(setting) {
  let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
  for (const [x, y] of setting.points.concat(setting.environments.flatMap(e => Object.values(e.placed)))) {
    left = Math.min(left, x); right = Math.max(right, x);
    bottom = Math.min(bottom, y); top = Math.max(top, y);
  }
  const scale = 1000 / (Math.max(right - left, top - bottom) || 1);
  map.setAttribute("viewBox", [-40, -40, (right - left) * scale + 80, (top - bottom) * scale + 80].join(" "));
  return ([x, y]) => [((x - left) * scale).toFixed(1), ((top - y) * scale).toFixed(1)];
}

function draw() {
  const setting = settings[byId("setting").value], index = byId("environment").value;
  const route = setting.algorithms[byId("algorithm").value].routes[index];
  map.replaceChildren();
  if (!route) {
    byId("caption").textContent = "No run has finished yet.";
    return;
  }
  const project = frame(setting), now = setting.environments[route.environment], then = setting.environments[route.previous];
  const place = (environment, node) => environment?.placed[node] ?? setting.points[node];
  const segment = (from, to) => "M" + project(from) + "L" + project(to);
  // On the globe a leg takes the short way, which may lead over the edge of the map.
  const leg = (from, to) => {
    const turn = setting.globe ? 360 * Math.round((from[0] - to[0]) / 360) : 0;
    return segment(from, [to[0] + turn, to[1]]) + (turn ? segment([from[0] - turn, from[1]], to) : "");
  };
  const lines = (kind, environment, edges) =>
    add("path", {class: kind, d: edges.map(([a, b]) => leg(place(environment, a), place(environment, b))).join("")});
  const dot = (kind, environment, node) => {
    const [cx, cy] = project(place(environment, node));
    add("circle", {class: kind, cx, cy, r: 9});
  };
  const label = (kind, node, text, offset) => {
    const [x, y] = project(place(now, node));
    add("text", {class: kind, x, y, dx: offset, dy: -offset}, text);
  };

  const nodes = nodesOf(route.tour), earlier = nodesOf(route.before);
  const edges = edgesOf(nodes), old = then ? edgesOf(earlier) : edges;
  const pick = (from, other, shared) => [...from].filter(([key]) => other.has(key) === shared).map(([, edge]) => edge);
  const fresh = pick(edges, old, false);
  lines("closed", now, now.closed ?? []);
  lines("dropped", then, pick(old, edges, false));
  lines("kept", now, pick(edges, old, true));
  lines("new", now, fresh);
  lines("nodes", now, nodes.map(node => [node, node]));

  const present = new Set(nodes), was = new Set(earlier);
  const changed = nodes.filter(node => (then && !was.has(node)) || String(place(now, node)) !== String(place(then, node)));
  const left = earlier.filter(node => !present.has(node));
  for (const node of left) dot("left", then, node);
  for (const node of changed) dot("changed", now, node);
  if (setting.names && nodes.length <= 60) for (const node of nodes) label("name", node, setting.names[node], 8);
  label("start", 0, "★", 0);

  byId("caption").textContent = [
    "Length " + route.length.toFixed(2) + ", from run " + route.run + ", period " + route.period + ".",
    then ? fresh.length + " of " + edges.size + " edges differ from that run's tour in " + then.label + "." : "No period comes before it.",
    changed.length ? (changed.length > 1 ? "Changed: nodes " : "Changed: node ") + changed.slice(0, 12).join(", ") + (changed.length > 12 ? ", …" : ".") : "",
    now.weighted ? now.weighted + " edges are weighted." : "",
  ].join(" ");
}

function chooseSetting() {
  const setting = settings[byId("setting").value];
  fill(byId("algorithm"), setting.algorithms.map(a => a.name));
  fill(byId("environment"), setting.labels);
  draw();
}

fill(byId("setting"), settings.map(s => s.name));
byId("setting").onchange = chooseSetting;
byId("algorithm").onchange = byId("environment").onchange = draw;
chooseSetting();
