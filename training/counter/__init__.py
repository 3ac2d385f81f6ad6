"""Trains the breath counter on made-up breathing alone: python -m training.counter"""
