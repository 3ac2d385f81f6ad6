"""Brings breathd into ROS 2 through MQTT. It imports nothing of breathd itself, and runs on Python 3.10."""
