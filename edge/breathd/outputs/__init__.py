"""From readings to MQTT, the journal and recordings."""
