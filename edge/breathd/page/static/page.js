// Shows the daemon's events. Whatever it sends goes into the page as text, never as markup.

import { drawRates, drawSignal, shape } from "./charts.js";
import { ADVICE, CHEST_REMEDIES, DEVICE_STATES, ONLY_OTHERS, PHASES, REASONS, SENSES, SILENT } from "./words.js";

const STALE_AFTER_MS = 2500;
const RETRY_MS = 1000;

const part = (id) => document.getElementById(id);
const sentence = (text) => (text ? `${text[0].toUpperCase()}${text.slice(1)}.` : "");
let stream, watchdog, state, picture;
let leastDelayMs; // a slow link queues events, and those that come later than the quickest did are old

function say(id, text, style) {
  if (part(id).textContent !== text) part(id).textContent = text;
  if (style !== undefined) part(id).className = style;
}

function showRate() {
  const reading = state?.reading;
  const rated = Boolean(reading) && !reading.no_response;
  part("now").className = rated ? "rated" : "";
  say("unit", rated ? "breaths a minute" : "");
  if (rated) {
    const senses = reading.source.replaceAll("+", " and ");
    say("rate", reading.rate_bpm.toFixed(1), "");
    const mouth = reading.mouth_moving ? " · mouth moving" : "";
    say("detail", `Confidence ${Math.floor(100 * reading.confidence)}% · ${reading.pattern} · ${senses}${mouth}`);
    say("remedy", "");
    return;
  }
  const onlyOthers = reading?.reason === "no_subject" && reading.people;
  const [name, remedy] = onlyOthers ? ONLY_OTHERS : reading ? REASONS[reading.reason] : SILENT;
  const urgent = !reading || ["sensor_fault", "no_breath"].includes(reading.reason);
  say("rate", name, urgent ? "bad" : "");
  say("detail", sentence(reading?.detail));
  say("remedy", (state?.source === "chest" && CHEST_REMEDIES[reading.reason]) || remedy);
}

function showPhase({ phase, level } = {}) {
  part("breath").hidden = !phase;
  part("level").value = level ?? 0;
  say("phase", PHASES[phase] ?? "");
}

function showAdvice() {
  if (!state) return say("advice", "", "tag");
  const { advice, factor, rest_above_bpm: limit } = state.load;
  const [name, tone] = ADVICE[advice];
  say("advice", limit || advice !== "unknown" ? `${name} · load ${Math.round(100 * factor)}%` : "No load limits set", `tag ${tone}`);
}

function showDevices() {
  const rows = Object.entries(state?.devices ?? {}).flatMap(([name, device]) => {
    if (["id", "page"].includes(name) && device.state === "ok") return []; // no devices, so only their faults show
    const [row, title, verdict] = ["li", "b", "span"].map((kind) => document.createElement(kind));
    [verdict.textContent, verdict.className] = DEVICE_STATES[device.state];
    title.textContent = name[0].toUpperCase() + name.slice(1);
    row.className = device.state;
    row.append(title, verdict, device.detail ? `: ${device.detail}` : "");
    return row;
  });
  part("devices").replaceChildren(...(rows.length ? rows : ["Not known"]));
}

function showPeople() {
  const people = state?.reading.people ?? null;
  if (people === null) return say("people", "");
  const measured = people && state.reading.subject === null ? " · none measured" : "";
  say("people", `${people} ${people === 1 ? "face" : "faces"}${measured}`);
}

function showPicture() {
  const shown = state ? picture : null;
  const marks = part("marks");
  marks.replaceChildren();
  part("no-picture").hidden = Boolean(shown);
  say("no-picture", state?.reading.reason === "paused" ? "No picture while paused" : "No picture");
  for (const mark of ["target", "spot", "region", "zone"]) part(`key-${mark}`).hidden = !shown?.[mark];
  part("key-others").hidden = !shown?.others.length;
  if (!shown) return part("photo").removeAttribute("href");

  const [width, height] = shown.size;
  part("picture").setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const [name, value] of Object.entries({ width, height, href: `data:image/jpeg;base64,${shown.jpeg}` })) {
    part("photo").setAttribute(name, value);
  }
  if (shown.zone) shape(marks, "polygon", { class: "zone", points: shown.zone.join(" ") });
  for (const face of shown.others) shape(marks, "polygon", { class: "other", points: face.join(" ") });
  if (shown.region) shape(marks, "polygon", { class: "target", points: shown.region.join(" ") });
  if (shown.spot) shape(marks, "circle", { class: "spot", cx: shown.spot[0][0], cy: shown.spot[0][1], r: shown.spot[1] });
  if (shown.target) {
    const [[x, y], arm] = [shown.target.px, width / 90];
    const cross = `M${x - arm} ${y}h${2 * arm}M${x} ${y - arm}v${2 * arm}`;
    shape(marks, "path", { class: shown.target.hidden ? "guess" : "target", d: cross });
  }
}

function show() {
  say("link", state ? "● Live" : "✕ Not connected", state ? "tag good" : "tag bad");
  if (state) {
    say("robot", state.id);
    say("signal-title", SENSES[state.source].signal);
    say("camera-title", SENSES[state.source].camera);
    document.title = `breathd ${state.id}`;
  }
  part("key-fit").hidden = !state?.fit.length;
  showRate();
  showAdvice();
  showDevices();
  showPeople();
  showPicture();
  drawSignal(part("signal-chart"), state);
  drawRates(part("rate-chart"), state);
}

function after(ms, action) {
  clearTimeout(watchdog);
  watchdog = setTimeout(action, ms);
}

function disconnect() {
  stream?.close();
  state = picture = null;
  showPhase();
  show();
  after(RETRY_MS, connect);
}

function connect() {
  if (document.hidden) return after(RETRY_MS, connect); // nobody is looking, so no pictures are asked for
  leastDelayMs = Infinity;
  stream = new EventSource("events");
  stream.onerror = disconnect;
  stream.addEventListener("state", (event) => {
    if (!(state = JSON.parse(event.data))) return disconnect();
    const delayMs = performance.now() - 1000 * state.reading.t;
    leastDelayMs = Math.min(leastDelayMs + 1, delayMs); // the two clocks drift a little
    const leftMs = STALE_AFTER_MS - (delayMs - leastDelayMs);
    if (leftMs <= 0) return disconnect();
    after(leftMs, disconnect);
    show();
  });
  stream.addEventListener("phase", (event) => showPhase(JSON.parse(event.data)));
  stream.addEventListener("picture", (event) => {
    picture = JSON.parse(event.data);
    showPicture();
  });
  after(STALE_AFTER_MS, disconnect);
}

document.addEventListener("visibilitychange", () => {
  disconnect();
  connect();
});
addEventListener("resize", () => state && show());
connect();
