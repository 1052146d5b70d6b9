"""Working in numbers: the steps of a solution, written from its own code.

``cells`` picks the lines that matter, ``ordinates`` adds the key values of a drawn answer, and
``statements``, ``calls`` and ``expressions`` follow them. ``calculator`` chooses the units and
figures, and ``sheet`` writes each ``Step``. None of it runs until working is asked for.
"""
