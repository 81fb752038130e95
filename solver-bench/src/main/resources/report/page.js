"use strict";
// Draws the page from its data. Content reaches the document only through textContent.
const page = JSON.parse(document.getElementById("data").textContent);
const HELPS = /(pays|saves work|converges more often)( \(.*\))?$/;
const HURTS = /(costs|adds work|fails more often)( \(.*\))?$/;
const LABELS = 116;
const VIRIDIS = ["#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"];

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  if (className) element.className = className;
  return element;
}

function downloadButton(parent, label, name, content) {
  add(parent, "button", label).onclick = () => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content()]));
    link.download = name.replace(/[^\w.]+/g, "-");
    link.click();
  };
}

function showTable(parent, table) {
  add(parent, "h3", table.title);
  const element = add(add(parent, "div", undefined, "scroll"), "table");
  const head = add(element, "tr");
  table.columns.forEach(column => add(head, "th", column));
  for (const row of table.rows) {
    const line = add(element, "tr");
    row.forEach(cell => add(line, "td", cell, HELPS.test(cell) ? "helps" : HURTS.test(cell) ? "hurts" : ""));
  }
  const controls = add(parent, "div", undefined, "controls");
  for (const [label, format] of [["CSV", "csv"], ["Markdown", "md"], ["LaTeX", "tex"]]) {
    downloadButton(controls, label, `${table.title.split(":")[0]}.${format}`, () => table[format]);
  }
}

function short(value) {
  const size = Math.abs(value);
  const rounded = Number(Number(value).toPrecision(4));
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}

function colourOf(series) {
  return series.colour < 0 ? "#000000" : page.colours[series.colour % page.colours.length];
}

function axis(spec, nameGap) {
  const common = { name: spec.name, nameLocation: "middle", nameGap };
  return spec.categories.length
    ? { ...common, type: "category", data: spec.categories, axisLabel: { interval: 0, width: 80, overflow: "break" } }
    : { ...common, type: spec.log ? "log" : "value", axisLine: { onZero: false }, axisLabel: { formatter: short, hideOverlap: true } };
}

function mapCells(series) {
  const gap = i => {
    const levels = [...new Set(series.points.map(point => point[i]))].sort((a, b) => a - b);
    return levels[1] - levels[0];
  };
  const gaps = [gap(0), gap(1)];
  return {
    type: "custom", name: series.name, data: series.points,
    renderItem: (_, api) => {
      const [x, y] = api.coord([api.value(0), api.value(1)]);
      const [width, height] = api.size(gaps);
      const fill = api.value(2) > 0 ? api.visual("color") : "#ddd";
      return { type: "rect", shape: { x: x - width / 2, y: y - height / 2, width, height }, style: { fill } };
    },
  };
}

function hasEndLabels(figure) {
  return figure.kind === "LINES" || figure.kind === "STEPS" || figure.kind === "RATIOS";
}

function intervals(series) {
  return {
    type: "custom", name: series.name, data: series.points, silent: true, clip: true, encode: { x: 0, y: 1 },
    renderItem: (_, api) => {
      const [[x, low], [, high]] = [2, 3].map(i => api.coord([api.value(0), api.value(i)]));
      return { type: "line", shape: { x1: x, y1: low, x2: x, y2: high }, style: { stroke: colourOf(series), lineWidth: 5, opacity: 0.3 } };
    },
  };
}

// A reference far below the ratios would flatten them, so it lies on the floor, and its label gives its last value.
function restOnFloor(line, floor) {
  const last = line.data.at(-1)[1];
  if (last < floor) line.endLabel.formatter = () => `${line.name} ↓ ${short(last.toPrecision(2))}`;
  line.data = line.data.map(point => point[1] < floor ? { value: [point[0], floor], point, symbol: "triangle", symbolRotate: 180, symbolSize: 9 } : point);
}

// The range holds 1 and every method's ratio. A wide interval from two instances may run off it.
function fitRatios(option, figure) {
  const all = (series, i) => series.flatMap(({ points }) => points.map(point => point[i]));
  const sizes = all(figure.series, 0);
  const lowest = Math.min(1, ...all(figure.series.filter(series => series.colour >= 0), 1));
  const ratios = all(figure.series, 1).map(ratio => Math.max(ratio, lowest / 1.5));
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const base = Math.min(...ratios) < 0.1 ? 10 : 2;
  const power = (value, round) => base ** round(Math.log(value) / Math.log(base));
  Object.assign(option.xAxis, { min: least / 1.5, max: most * 1.5, nameGap: 22 });
  Object.assign(option.xAxis.axisLabel, { show: most > 1, formatter: value => short(Number(value.toPrecision(2))) });
  Object.assign(option.yAxis, { name: "", logBase: base, min: power(Math.min(0.7, ...ratios), Math.floor), max: Math.max(2, power(Math.max(...ratios), Math.ceil)) });
  Object.assign(option.yAxis.axisLabel, { showMaxLabel: option.yAxis.max > 2 || base === 2 });
  option.series.forEach(line => line.data.length && restOnFloor(line, option.yAxis.min));
  option.grid = { left: 46, right: LABELS - 12, top: 10, bottom: 40 };
  option.series.push(...figure.series.map(intervals), {
    type: "line", markLine: { silent: true, symbol: "none", label: { show: false }, lineStyle: { type: "solid", color: "#555" }, data: [{ yAxis: 1 }] },
  });
}

function seriesOption(figure, series, index) {
  if (figure.kind === "MAP" && index === 0) return mapCells(series);
  const common = { name: series.name, data: series.points, color: colourOf(series) };
  if (figure.kind === "BARS") return { ...common, type: "bar" };
  if (figure.kind === "POINTS") {
    return { ...common, type: "scatter", symbol: index ? "circle" : "emptyCircle", symbolSize: index ? 5 : 11 };
  }
  return {
    ...common, type: "line", step: figure.kind === "STEPS" && "end", z: 5,
    symbol: "circle", symbolSize: series.points.length < 8 ? 6 : 3, emphasis: { focus: "series" },
    endLabel: { show: hasEndLabels(figure), formatter: () => series.name.replace(/[{}|]/g, " "), color: colourOf(series), fontSize: 11, lineHeight: 16, textBorderColor: "#fff", textBorderWidth: 3, width: LABELS - 12, overflow: "truncate" },
    labelLayout: { moveOverlap: "shiftY" },
    lineStyle: { type: series.dashed ? "dashed" : "solid", width: figure.kind === "MAP" ? 3 : 1.8 },
  };
}

function tooltip(figure, item) {
  const box = document.createElement("div");
  const [x, y, value, high] = item.data.point ?? item.value;
  add(box, "b", item.seriesName);
  add(box, "div", `${figure.x.name}: ${figure.x.categories[x] ?? short(x)}`);
  add(box, "div", `${figure.y.name}: ${short(y)}`);
  if (figure.kind === "RATIOS") add(box, "div", `95%: ${short(value)} to ${short(high)}`);
  if (figure.kind === "MAP" && value !== undefined) add(box, "div", value ? `${value} evaluations` : "not converged");
  return box;
}

function chartOption(figure, hidden) {
  const option = {
    animation: false, backgroundColor: "#fff",
    grid: { left: 68, right: hasEndLabels(figure) ? LABELS : 20, top: 16, bottom: 64 },
    legend: { show: false, selected: Object.fromEntries(figure.series.map(s => [s.name, !hidden.has(s.name)])) },
    tooltip: { trigger: "item", confine: true, formatter: item => tooltip(figure, item) },
    xAxis: axis(figure.x, figure.x.categories.length ? 46 : 30), yAxis: axis(figure.y, 52),
    series: figure.series.map((series, index) => seriesOption(figure, series, index)),
  };
  if (figure.kind === "RATIOS") fitRatios(option, figure);
  if (figure.kind === "STEPS") option.xAxis.logBase = 2;
  if (figure.kind === "MAP") {
    const costs = figure.series[0].points.map(point => point[2]).filter(cost => cost > 0);
    const [min, max] = [Math.min(...costs), Math.max(...costs)];
    Object.assign(option.xAxis, { min: -0.05, max: 0.95 });
    Object.assign(option.yAxis, { min: 0.275, max: 2.025 });
    [option.xAxis, option.yAxis].forEach(({ axisLabel }) => Object.assign(axisLabel, { showMinLabel: false, showMaxLabel: false }));
    option.grid.top = 48;
    option.visualMap = {
      min, max, dimension: 2, seriesIndex: 0, orient: "horizontal", left: "center", top: 0,
      text: [String(max), String(min)], inRange: { color: VIRIDIS },
    };
  }
  return option;
}

// The page's legend wraps on a narrow screen. An exported figure needs one of its own.
function exportSvg(figure, hidden) {
  const shown = figure.series.filter(series => !hidden.has(series.name));
  const legendHeight = 24 * Math.ceil(shown.length / 3);
  const holder = document.createElement("div");
  const chart = echarts.init(holder, null, { renderer: "svg", width: 860, height: 440 + legendHeight });
  const option = chartOption(figure, hidden);
  option.grid.bottom += legendHeight;
  Object.assign(option.legend, {
    show: true, top: 432, itemWidth: 36, itemStyle: { opacity: figure.kind === "POINTS" || figure.kind === "BARS" ? 1 : 0 },
    data: shown.map(series => series.name),
  });
  chart.setOption(option);
  const text = new XMLSerializer().serializeToString(holder.querySelector("svg"));
  chart.dispose();
  return text;
}

// Each selector offers only what goes with those before it.
function selectors(controls, section, show) {
  const selects = section.selectors.map(name => add(add(controls, "label", `${name} `), "select"));
  function choose() {
    let figures = section.figures;
    selects.forEach((select, i) => {
      const values = [...new Set(figures.map(f => f.choices[i]))];
      const chosen = values.includes(select.value) ? select.value : values[0];
      select.replaceChildren(...values.map(value => new Option(value, value, false, value === chosen)));
      figures = figures.filter(f => f.choices[i] === chosen);
    });
    show(figures);
  }
  selects.forEach(select => select.onchange = choose);
  choose();
}

function showMultiples(parent, section) {
  const controls = add(parent, "div", undefined, "controls");
  const grid = add(parent, "div", undefined, "multiples");
  let charts = [];
  selectors(controls, section, figures => {
    charts.forEach(chart => chart.dispose());
    grid.replaceChildren();
    const holders = figures.map(figure => {
      const panel = add(grid, "div");
      downloadButton(add(panel, "h3", figure.title), "Save", `${figure.title}.svg`, () => exportSvg(figure, new Set()));
      return add(panel, "div", undefined, "small");
    });
    charts = holders.map(holder => echarts.init(holder, null, { renderer: "svg" }));
    charts.forEach((chart, i) => chart.setOption(chartOption(figures[i], new Set())));
  });
  window.addEventListener("resize", () => charts.forEach(chart => chart.resize()));
}

function showFigures(parent, section) {
  const controls = add(parent, "div", undefined, "controls");
  const chart = echarts.init(add(parent, "div", undefined, "chart"), null, { renderer: "svg" });
  const legend = add(parent, "div", undefined, "legend");
  const hidden = new Set();
  let figure;

  function draw(figures) {
    figure = figures[0];
    chart.setOption(chartOption(figure, hidden), true);
    legend.replaceChildren();
    figure.series.slice(figure.kind === "MAP" ? 1 : 0).forEach(addLegendEntry);
  }

  function addLegendEntry(series) {
    const button = add(legend, "button");
    Object.assign(add(button, "i").style, { borderTopColor: colourOf(series), borderTopStyle: series.dashed ? "dashed" : "solid" });
    add(button, "span", series.name);
    button.setAttribute("aria-pressed", !hidden.has(series.name));
    button.onclick = () => {
      if (!hidden.delete(series.name)) hidden.add(series.name);
      button.setAttribute("aria-pressed", !hidden.has(series.name));
      chart.setOption(chartOption(figure, hidden), true);
    };
  }

  selectors(controls, section, draw);
  downloadButton(controls, "SVG", `${section.title}.svg`, () => exportSvg(figure, hidden));
  window.addEventListener("resize", () => chart.resize());
}

const main = document.querySelector("main");
document.title = add(main, "h1", page.title).textContent;
const contents = add(main, "nav");
page.sections.forEach((section, index) => {
  const element = add(main, "section");
  element.id = `section-${index}`;
  add(contents, "a", section.title).href = `#${element.id}`;
  add(element, "h2", section.title);
  section.paragraphs.forEach(text => add(element, "p", text));
  section.tables.forEach(table => showTable(element, table));
  if (section.figures.length) (section.figures[0].kind === "RATIOS" ? showMultiples : showFigures)(element, section);
  for (const image of section.images) {
    const figure = add(element, "figure");
    Object.assign(add(figure, "img"), { src: image.source, alt: image.caption });
    add(figure, "figcaption", image.caption);
  }
});
// A scroll bar may have appeared since the first charts took their width.
window.dispatchEvent(new Event("resize"));
