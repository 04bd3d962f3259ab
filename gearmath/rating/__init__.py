"""Load capacity after ISO 6336."""
