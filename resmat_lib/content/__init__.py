"""Each chapter's own material: its illustrations, and its folder of explorers."""
