"""How right and how late the phase is: python -m tests.bench.phase"""

from tests.companion.phases import CONFIGS, agreement, by_the_real_nose, made_up_s, on_the_rig

if __name__ == "__main__":
    runs = {f"{sense} at {bpm}": on_the_rig(sense, bpm, 40 + 200 / bpm) for sense in CONFIGS for bpm in (4, 8, 15, 30)}
    runs |= {name: by_the_real_nose(name) for name in ("free", "after-exercise", "panting", "erratic-1", "erratic-2")}
    scores = {name: agreement(*run) for name, run in runs.items()}
    for name, (right, late_s) in scores.items():
        print(f"{name:20}{right:5.0%} right, {late_s:5.2f} s late")
    for sense in CONFIGS:
        print(f"{sense}, held at 8, 12 and 20: exhale shows for", [made_up_s(sense, bpm) for bpm in (8, 12, 20)], "s")
    assert all(right >= 0.9 and late_s <= 0.4 for right, late_s in scores.values())
