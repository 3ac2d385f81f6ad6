"""The chest sense of release c92f5ec, for programs that were written against its parts."""
