// The two charts. Times are seconds before the newest reading, so they are negative.

export function shape(parent, kind, attributes, text = "") {
  const node = document.createElementNS(parent.namespaceURI, kind);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  parent.append(node);
}

class Chart {
  constructor(svg, seconds, low, high, left) {
    const { width, height } = svg.getBoundingClientRect();
    Object.assign(this, { svg, low, high, left, right: width - 4, bottom: height - 20 });
    this.x = (t) => this.right + (t / seconds) * (this.right - left);
    this.y = (value) => this.bottom - ((value - low) / (high - low)) * (this.bottom - 8);
    svg.replaceChildren();
  }

  times(labels) {
    labels.forEach(([t, label], index) => {
      const anchor = index === 0 ? "start" : t === 0 ? "end" : "middle";
      shape(this.svg, "path", { class: "grid", d: `M${this.x(t)} 4V${this.bottom}` });
      shape(this.svg, "text", { x: this.x(t), y: this.bottom + 16, "text-anchor": anchor }, label);
    });
  }

  values() {
    const rough = (this.high - this.low) / 4.5;
    const power = Math.floor(Math.log10(rough));
    const step = [1, 2, 5, 10].map((n) => n * 10 ** power).find((size) => size >= rough);
    const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    for (let count = Math.ceil(this.low / step); count * step <= this.high; count++) {
      const place = { x: this.left - 7, y: this.y(count * step) + 4, "text-anchor": "end" };
      shape(this.svg, "text", place, (count * step).toFixed(decimals));
    }
  }

  // A gap stays a gap: no line joins points that are more than `joinedS` apart.
  line(points, style, joinedS) {
    const steps = points.map(([t, value], index) => {
      const at = `${this.x(t).toFixed(1)} ${this.y(value).toFixed(1)}`;
      return index && t - points[index - 1][0] <= joinedS ? `L${at}` : `M${at}h0`;
    });
    shape(this.svg, "path", { class: style, d: steps.join("") });
  }

  limit(value, tone) {
    shape(this.svg, "path", { class: `limit ${tone}`, d: `M${this.left} ${this.y(value)}H${this.right}` });
  }
}

export function drawSignal(svg, state, ended) {
  const values = (state?.signal ?? []).map(([, value]) => value).sort((a, b) => a - b);
  const [least, most] = [0.1, 0.9].map((share) => values[Math.floor(share * values.length)] ?? 0);
  const inCelsius = state?.source === "thermometer";
  const span = Math.max(1.3 * (most - least), inCelsius ? 0.2 : 1e-3);
  const middle = (least + most) / 2;
  const chart = new Chart(svg, 60, middle - 0.75 * span, middle + 0.6 * span, 38);
  chart.times([[-60, ended ? "60 s before" : "60 s ago"], [-40, "40"], [-20, "20"], [0, ended ? "end" : "now"]]);
  if (!values.length) return;
  if (inCelsius) chart.values();
  const inside = (points) => points.map(([t, value]) => [t, Math.min(chart.high, Math.max(chart.low, value))]);
  chart.line(inside(state.fit), "fit", 1);
  chart.line(inside(state.signal), "measured", 1);
  for (const t of state.breaths) {
    shape(svg, "path", { class: "breath", d: `M${chart.x(t)} ${chart.bottom - 8}l4.5 8h-9z` });
  }
}

export function drawRates(svg, state, limits, ended) {
  const rates = (state?.rates ?? []).filter(([, bpm]) => bpm !== null);
  const minutes = [1, 2, 5].find((span) => rates.every(([t]) => t >= -60 * span)) ?? 10;
  const chart = new Chart(svg, 60 * minutes, 0, 1.2 * Math.max(20, ...[...limits, ...rates].map(([, bpm]) => bpm)), 38);
  chart.times([[-60 * minutes, `${minutes} min ${ended ? "before" : "ago"}`], [-30 * minutes, `${minutes / 2}`], [0, ended ? "end" : "now"]]);
  if (!state) return;
  chart.values();
  for (const [, bpm, tone] of limits) chart.limit(bpm, tone);
  chart.line(rates, "rates", 1);
}
