"""Diagrams and plots as PNG pictures. Matplotlib loads only when something is drawn."""
