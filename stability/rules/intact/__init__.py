"""Intact stability by calculation: the rules that judge each loading condition."""
