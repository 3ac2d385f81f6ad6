"""`breathd setup`: from plugged-in parts to a config that is proven by a rate."""
