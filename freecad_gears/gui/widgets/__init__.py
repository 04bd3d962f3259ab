"""The fields, tables, drawings and plots that panels are made of."""
