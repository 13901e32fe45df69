"""An animated SVG of a drawing as it is edited."""
