"""What needs the list of methods: the editor, exercises, worksheets, comparisons and the site."""
