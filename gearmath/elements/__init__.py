"""Structured meshes of finite elements, straight from the exact surfaces."""
