"""Draws workout.png, the page of a simulated ride of 20 minutes: python -m docs.pictures.workout"""

from pathlib import Path

from breathd.offline.workout_page import draw_page
from tests.workouts.rides import three_stages

draw_page(three_stages(20), Path(__file__).with_suffix(".png"))
