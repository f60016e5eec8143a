"""The floor and the footings, and the checks of the whole on its ground."""
