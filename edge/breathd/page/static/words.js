// What the page calls each state. The titles and remedies of causes come from the daemon.

export const SENSES = {
  thermometer: { signal: "Skin temperature, °C", camera: "Camera", device: "thermometer" },
  thermal: { signal: "Warmth at the nostrils", camera: "Thermal camera", device: "thermal camera" },
  chest: { signal: "Chest movement", camera: "Camera", device: "camera" },
};

// With no live reading: the tag, its tone, the headline, and what follows it.
export const LINKS = {
  connecting: ["Connecting", "", "Connecting", ""],
  ended: ["■ Ended", "", "Ended", "Nothing is being measured. The charts show the last minutes. This page reconnects when breathd starts again."],
  silent: [
    "✕ Not connected",
    "bad",
    "No word from breathd",
    "This page reconnects by itself. If it does not, check systemctl status breathd, and the SSH tunnel.",
  ],
};

export const WHYS = {
  rate_high: "Breathing is fast, or was a moment ago.",
  rate_low: "Breathing is slow, or was a moment ago.",
  no_breath: "No breath was sensed.",
  no_rate: "There is no rate to go by.",
  talking: "Talk makes the rate a poor guide.",
  senses_disagree: "The senses give different rates.",
  breath_late: "A breath is late, or was missed.",
  ramping: "The load is rising step by step.",
  no_limits: "No load limits are set.",
  no_face: "No face is in view, so this may not be the patient's breath.",
  two_people: "Two people are in view, and neither is named as the patient.",
  comparison_method: "This way of measuring is only for comparison.",
  latched: "The exercise was stopped.",
};

// While a stop is latched, its cause is in the past.
export const STOPPED_FOR = {
  rate_high: "Stopped because breathing was too fast.",
  rate_low: "Stopped because breathing was too slow.",
  no_breath: "Stopped because no breath was sensed.",
  senses_disagree: "Stopped because one sense found breathing too fast.",
};
export const HELD = "There is no rate just now, so the last advice is held.";
export const LATCHED = "The load stays off until a therapist acknowledges the stop.";

export const LIMITS = [
  ["Rest above", "rest_above_bpm", "bad"],
  ["Ease above", "ease_above_bpm", "warn"],
  ["Rest below", "rest_below_bpm", "bad"],
];

export const SENSE_STATES = {
  measuring: ["✓ Measuring", "good"],
  no_rate: ["No rate", "warn"],
  useless: ["✕ Not working", "bad"],
  fault: ["✕ Fault", "bad"],
};

export const ADVICE = {
  continue: ["Continue", "good"],
  ease: ["Ease off", "warn"],
  rest: ["Rest", "bad"],
  unknown: ["No advice", ""],
};

export const DEVICE_STATES = { ok: ["✓ Connected", "good"], fault: ["✕ Fault", "bad"], paused: ["Paused", "warn"] };

export const PHASES = { inhale: "Breathing in", exhale: "Breathing out", still: "Still" };
