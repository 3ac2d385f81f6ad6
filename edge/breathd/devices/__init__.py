"""Bytes and pixels in and out: thermometers, servos, cameras."""
