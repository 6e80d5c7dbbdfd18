"""Every type that a report stores, and what can be read off those types. Nothing here checks a rule.

A stored report outlives the release that made it. So unknown keys are ignored, and a new field needs a default.
"""
