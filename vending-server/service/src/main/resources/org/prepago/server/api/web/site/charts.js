"use strict";
// Draws each element that has a data-chart. The figures are only drawn here: every sum comes from the server.
(() => {
  const BLUE = "#1556c0";
  const RED = "#ac2019";
  const NAVY = "#10243e";
  const DAY = 86400;
  const FAMILY = getComputedStyle(document.body).fontFamily;
  const drawn = new Map();

  function formats({ locale, zone, unit, axis }) {
    const isMoney = /^[A-Z]{3}$/.test(unit);
    const number = (least, most) =>
      new Intl.NumberFormat(locale, { minimumFractionDigits: least, maximumFractionDigits: most, useGrouping: "always" }).format;
    const date = (options) => (second) => new Date(second * 1000).toLocaleString(locale, { timeZone: zone, ...options });
    const withUnit = (text) => (unit === "USD" ? `$${text}` : isMoney ? `${unit} ${text}` : `${text} ${unit}`);
    const dayOptions = { day: "numeric", month: "short" };
    const hourOptions = { hour: "numeric", minute: "2-digit", hour12: locale.startsWith("en") };
    const kwh = (value) => `${number(0, 1)(value)} kWh`;
    return {
      yTick: (value) => (isMoney ? withUnit(number(0, 2)(value)) : number(0, 2)(value)),
      y: (value) => withUnit(number(isMoney ? 2 : 0, 2)(value)),
      x: axis === "KWH" ? kwh : date(axis === "DAYS" ? dayOptions : { ...dayOptions, ...hourOptions }),
      xTick(value, step) {
        if (axis === "KWH") return kwh(value);
        const midnight = date({ hour: "2-digit", minute: "2-digit", hourCycle: "h23" })(value) === "00:00";
        return date(step >= DAY || midnight ? dayOptions : hourOptions)(value);
      },
    };
  }

  function series({ style }) {
    const plain = { stroke: BLUE, fill: `${BLUE}1f`, width: 2, pxAlign: false, points: { show: false } };
    if (style === "BARS") return { ...plain, fill: BLUE, width: 0, paths: uPlot.paths.bars({ size: [0.7, 40], radius: 0.15 }) };
    return style === "STEPS" ? { ...plain, width: 1, paths: uPlot.paths.stepped({ align: 1 }) } : plain;
  }

  function drawMarks(plot, marks) {
    const pen = plot.ctx;
    const scale = devicePixelRatio;
    let labelledAt = plot.bbox.left;
    pen.save();
    pen.font = `600 ${12 * scale}px ${FAMILY}`;
    pen.textBaseline = "middle";
    for (const mark of marks) {
      const x = plot.valToPos(mark.x, "x", true);
      const y = plot.valToPos(mark.y, "y", true);
      pen.fillStyle = mark.jump ? RED : NAVY;
      pen.beginPath();
      pen.arc(x, y, 4.5 * scale, 0, 2 * Math.PI);
      pen.fill();
      const width = pen.measureText(mark.label).width;
      // The list under the chart has every jump, so a label with no room is left out.
      if (mark.jump && x - labelledAt < width + 8 * scale) continue;
      if (mark.jump) labelledAt = x;
      // A jump is named above the curve, and the visitor's own bill below it.
      const left = mark.jump ? x - width - 6 * scale : x + 8 * scale;
      pen.textAlign = "left";
      pen.fillText(mark.label, left, y + (mark.jump ? -12 : 14) * scale);
    }
    pen.restore();
  }

  function showTip(plot, tip, format) {
    const index = plot.cursor.idx;
    tip.hidden = index == null;
    if (tip.hidden) return;
    tip.textContent = `${format.x(plot.data[0][index])} · ${format.y(plot.data[1][index])}`;
    const centred = plot.over.offsetLeft + plot.cursor.left - tip.offsetWidth / 2;
    tip.style.left = `${Math.max(0, Math.min(centred, plot.width - tip.offsetWidth))}px`;
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const format = formats(chart);
    const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
    const axis = { font: `12px ${FAMILY}`, stroke: "#546378", ticks: { show: false }, grid: { stroke: "#e6ebf1", width: 1 } };
    const margin = chart.style === "BARS" ? (chart.x[1] - chart.x[0]) * 0.6 : 0;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const plot = new uPlot(
      {
        ...size(),
        padding: [14, 26, 0, 0],
        legend: { show: false },
        cursor: { y: false, drag: { x: false, y: false } },
        tzDate: (second) => uPlot.tzDate(new Date(second * 1000), chart.zone),
        scales: {
          x: { time: chart.axis !== "KWH", range: (_, least, most) => [least - margin, most + margin] },
          y: { range: (_, least, most) => [Math.min(0, least), most > 0 ? most * 1.08 : 1] },
        },
        axes: [
          { ...axis, grid: { show: false }, size: 28, space: 72, values: (_, ticks, i, space, step) => ticks.map((tick) => format.xTick(tick, step)) },
          {
            ...axis,
            space: 36,
            values: (_, ticks) => ticks.map(format.yTick),
            size: (_, labels) => 12 + 7 * Math.max(2, ...(labels ?? []).map((label) => label.length)),
          },
        ],
        series: [{}, series(chart)],
        hooks: { draw: [(plot) => drawMarks(plot, chart.marks)], setCursor: [(plot) => showTip(plot, tip, format)] },
      },
      [chart.x, chart.y],
      element,
    );
    element.append(tip);
    const watcher = new ResizeObserver(() => element.isConnected && plot.setSize(size()));
    watcher.observe(element);
    return () => {
      watcher.disconnect();
      plot.destroy();
    };
  }

  function drawAll() {
    for (const [element, forget] of drawn) {
      if (element.isConnected) continue;
      forget();
      drawn.delete(element);
    }
    for (const element of document.querySelectorAll("[data-chart]")) {
      if (!drawn.has(element)) drawn.set(element, draw(element));
    }
  }

  document.addEventListener("htmx:afterSwap", drawAll);
  drawAll();
})();
