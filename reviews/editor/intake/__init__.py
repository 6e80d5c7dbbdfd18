"""Takes several files into a draft together: reads them, lists their items, and finds where those differ."""
