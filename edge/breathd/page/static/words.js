// What the page calls each state, and what to do about it.

export const SENSES = {
  thermometer: { signal: "Skin temperature, °C", camera: "Camera" },
  thermal: { signal: "Warmth at the nostrils", camera: "Thermal camera" },
  chest: { signal: "Chest movement", camera: "Camera" },
};

export const REASONS = {
  warming_up: ["Warming up", "Keep breathing as usual. A rate needs about three breaths."],
  no_subject: ["Nobody in view", "Sit within a metre, and face the camera in even light."],
  off_target: ["Off target", "Face the camera, with the nose uncovered. If this stays, run breathd calibrate."],
  sensor_fault: ["Sensor fault", "See the remedy under Devices."],
  poor_signal: ["Poor signal", "Come closer, move less, and breathe through the nose."],
  no_breath: ["No breath sensed", "Check on the person. Breathing through the mouth can look the same."],
  paused: ["Paused", "Send the resume command to measure again."],
};

export const CHEST_REMEDIES = {
  off_target: "Keep the head and both shoulders in view.",
  poor_signal: "Move less, and keep both shoulders in view, in steady light.",
  no_breath: "Check on the person.",
};

export const ONLY_OTHERS = ["Nobody to measure", "Sit in the zone, or send select or release."];

export const SILENT = [
  "No word from breathd",
  "This page reconnects by itself. If it does not, check systemctl status breathd, and the SSH tunnel.",
];

export const ADVICE = {
  continue: ["Continue", "good"],
  ease: ["Ease off", "warn"],
  rest: ["Rest", "bad"],
  unknown: ["No advice", ""],
};

export const DEVICE_STATES = { ok: ["✓ OK", "good"], fault: ["✕ Fault", "bad"], paused: ["Paused", "warn"] };

export const PHASES = { inhale: "Breathing in", exhale: "Breathing out", still: "Still" };
