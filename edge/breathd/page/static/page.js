// Shows the daemon's events. Whatever it sends goes into the page as text, never as markup.

import { drawRates, drawSignal, shape } from "./charts.js";
import { ADVICE, DEVICE_STATES, HELD, LATCHED, LIMITS, LINKS, PHASES, SENSES, SENSE_STATES, STOPPED_FOR, WHYS } from "./words.js";

const STALE_AFTER_MS = 2500;
const RETRY_MS = 1000;
const CONNECTING_MS = 4000;

const part = (id) => document.getElementById(id);
const capital = (text) => `${text[0].toUpperCase()}${text.slice(1)}`;
const sentence = (text) => (text ? `${capital(text)}.` : "");
const percent = (share) => `${Math.round(100 * share)}%`;
let stream, watchdog, state, picture;
let last; // the last state before breathd said that it ended; only the charts may show it
let lastPerson; // the last state with a person, whose charts stay until another comes
let ended = false;
let isDemo = false; // a demo has no service to check, and may end while the tab is hidden
let patientUntilMs = performance.now() + CONNECTING_MS;
const link = () => LINKS[ended ? "ended" : performance.now() < patientUntilMs ? "connecting" : isDemo ? "ended" : "silent"];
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
    const pace = { true: " · follows the pace", false: " · not at the pace" }[reading.follows_pace] ?? "";
    say("detail", `Confidence ${Math.floor(100 * reading.confidence)}% · ${reading.pattern} · ${senses}${mouth}${pace}`);
    say("remedy", "");
    return;
  }
  const [, tone, headline, words] = link();
  const urgent = ["sensor_fault", "no_breath"].includes(reading?.reason);
  say("rate", reading ? state.title : headline, reading ? (urgent ? "bad" : "") : tone);
  say("detail", sentence(reading?.detail));
  say("remedy", reading ? sentence(reading.remedy) : words);
}

function showPhase({ phase, level } = {}) {
  part("breath").hidden = !phase;
  part("level").value = level ?? 0;
  say("phase", PHASES[phase] ?? "");
}

function showAdvice() {
  const load = state?.load;
  const [name, tone] = ADVICE[load?.advice] ?? ["", ""];
  part("load").hidden = !load;
  part("load").className = tone;
  say("advice", load?.latched ? `${name} (latched)` : name);
  say("factor", load && load.why !== "no_limits" ? `Load ${percent(load.factor)}` : "");
  say("why", load ? reasons(load).join(" ") : "");
}

// The reason for the advice, and then that for the load.
function reasons({ advice, why, latched }) {
  if (latched) return [STOPPED_FOR[why] ?? WHYS.latched, LATCHED];
  const held = state.reading.no_response && ["continue", "ease"].includes(advice);
  const ofAdvice = held ? HELD : advice === "ease" && why !== "senses_disagree" ? WHYS.rate_high : null;
  return [...new Set([ofAdvice, held && why === "no_rate" ? null : WHYS[why]])].filter(Boolean);
}

function row(name, [words, tone], more = "") {
  const [item, title, verdict] = ["li", "b", "span"].map((kind) => document.createElement(kind));
  title.textContent = capital(name);
  Object.assign(verdict, { textContent: words, className: tone });
  item.append(title, verdict, more);
  return item;
}

function showSenses() {
  const rows = Object.entries(state?.senses ?? {}).map(([name, sense]) => {
    const ownDevice = state.devices[SENSES[name].device];
    if (sense.state === "fault" && ownDevice?.state === "ok") return row(name, SENSE_STATES.no_rate, ": it needs a device that has a fault");
    const why = sense.detail ?? sense.title?.toLowerCase();
    const share = sense.rated_share === null ? "" : ` · a rate ${percent(sense.rated_share)} of the time`;
    return row(name, SENSE_STATES[sense.state], `${why ? `: ${why}` : ""}${share}`);
  });
  part("senses").replaceChildren(...rows);
}

function showDevices() {
  const devices = Object.entries(state?.devices ?? {});
  const told = ([name, device]) => row(name, DEVICE_STATES[device.state], device.detail ? `: ${device.detail}` : "");
  const unsaid = ["id", "page"]; // they are no devices
  const rows = devices.filter(([name, device]) => device.state !== "ok" || !unsaid.includes(name)).map(told);
  part("devices").replaceChildren(...(rows.length ? rows : ["Not known"]));
  part("faults").replaceChildren(...devices.filter(([, device]) => device.state === "fault").map(told));
}

function showPeople() {
  const people = state?.reading.people ?? null;
  if (people === null || state.reading.cause === "looking_away") return say("people", "");
  const measured = people && state.reading.subject === null ? " · none measured" : "";
  say("people", `${people} ${people === 1 ? "face" : "faces"}${measured}`);
}

function showPicture() {
  const shown = state ? picture : null;
  const marks = part("marks");
  marks.replaceChildren();
  part("no-picture").hidden = Boolean(shown);
  say("no-picture", state?.reading.reason === "paused" ? "No picture while paused" : "No picture");
  const target = shown?.spot || state?.source === "thermal" ? shown?.target : null; // the chest sense aims at nothing
  const face = state?.reading.subject ? shown?.face : null;
  part("key-target").hidden = !target || target.hidden;
  part("key-guess").hidden = !target?.hidden;
  part("key-face").hidden = !face;
  for (const mark of ["spot", "region", "zone"]) part(`key-${mark}`).hidden = !shown?.[mark];
  part("key-others").hidden = !shown?.others.length;
  if (!shown) return part("photo").removeAttribute("href");

  const [width, height] = shown.size;
  part("picture").setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const [name, value] of Object.entries({ width, height, href: `data:image/jpeg;base64,${shown.jpeg}` })) {
    part("photo").setAttribute(name, value);
  }
  if (shown.zone) shape(marks, "polygon", { class: "zone", points: shown.zone.join(" ") });
  for (const other of shown.others) shape(marks, "polygon", { class: "other", points: other.join(" ") });
  if (face) shape(marks, "polygon", { class: "face", points: face.join(" ") });
  if (shown.region) shape(marks, "polygon", { class: "target", points: shown.region.join(" ") });
  if (shown.spot) shape(marks, "circle", { class: "spot", cx: shown.spot[0][0], cy: shown.spot[0][1], r: shown.spot[1] });
  if (target) {
    const [[x, y], arm] = [target.px, width / 90];
    const cross = `M${x - arm} ${y}h${2 * arm}M${x} ${y - arm}v${2 * arm}`;
    shape(marks, "path", { class: target.hidden ? "guess" : "target", d: cross });
  }
  const measured = state.reading.subject && (face ?? shown.region);
  if (measured) {
    const size = width / 26;
    const middle = measured.reduce((sum, [x]) => sum + x, 0) / measured.length;
    const x = Math.min(width - 3 * size, Math.max(3 * size, middle));
    const y = Math.max(size, Math.min(...measured.map(([, top]) => top)) - size / 3);
    shape(marks, "text", { x, y, "font-size": size }, "Measured");
  }
}

// The limits are named above the chart, where no name can cover another, a line or the rates.
function showRates(charted, isPast) {
  const limits = charted?.load.rest_above_bpm ? LIMITS.map(([name, key, tone]) => [name, charted.load[key], tone]) : [];
  const named = ([name, bpm, tone]) => Object.assign(document.createElement("li"), { textContent: `${name} ${bpm}`, className: tone });
  part("limits").replaceChildren(...limits.map(named));
  drawRates(part("rate-chart"), charted, limits, isPast);
}

// In one column it never shrinks, so that what is below it does not jump as the words above come and go.
function keepHeight(box) {
  if (box.dataset.width !== `${box.offsetWidth}`) box.style.minHeight = "";
  box.dataset.width = box.offsetWidth;
  if (matchMedia("(max-width: 859px)").matches) box.style.minHeight = `${box.offsetHeight}px`;
}

function show() {
  const [words, tone] = state ? ["● Live", "good"] : link();
  if (state?.reading.subject) lastPerson = state;
  const shown = state ?? last;
  const gone = Boolean(shown && lastPerson && !shown.reading.subject && !shown.reading.rate_bpm);
  const charted = gone ? lastPerson : shown;
  say("link", words, `tag ${tone}`);
  document.body.classList.toggle("ended", ended || gone);
  if (state) {
    say("robot", state.id);
    say("signal-title", SENSES[state.source].signal);
    say("camera-title", SENSES[state.source].camera);
    document.title = `breathd ${state.id}`;
  }
  part("key-fit").hidden = !charted?.fit.length;
  showRate();
  showAdvice();
  showSenses();
  showDevices();
  showPeople();
  showPicture();
  drawSignal(part("signal-chart"), charted, ended || gone);
  showRates(charted, ended || gone);
  keepHeight(part("now"));
}

function after(ms, action) {
  clearTimeout(watchdog);
  watchdog = setTimeout(action, ms);
}

function disconnect() {
  stream?.close();
  if (isDemo) last = state ?? last;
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
    if (state.reading.seq < lastPerson?.reading.seq) lastPerson = null; // breathd has started again
    [ended, last, patientUntilMs, isDemo] = [false, null, 0, state.id === "demo"];
    after(leftMs, disconnect);
    show();
  });
  stream.addEventListener("ended", () => {
    [ended, last] = [true, state ?? last];
    disconnect();
  });
  stream.addEventListener("phase", (event) => showPhase(JSON.parse(event.data)));
  stream.addEventListener("picture", (event) => {
    picture = JSON.parse(event.data);
    showPicture();
  });
  after(STALE_AFTER_MS, disconnect);
}

document.addEventListener("visibilitychange", () => {
  patientUntilMs = performance.now() + CONNECTING_MS;
  disconnect();
  connect();
});
new ResizeObserver(show).observe(part("signal-chart").parentElement);
show();
connect();
