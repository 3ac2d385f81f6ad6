"""A technician's tools, `breathd doctor` and `breathd calibrate`. They drive the rig step by step, with no daemon."""
