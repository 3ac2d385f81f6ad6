"""Trains the bundled nose cascade: python -m training --composites FOLDER"""
