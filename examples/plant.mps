* Two products share three workshops. The most profit is 36, from 2 doors and 6 windows.
NAME plant
OBJSENSE
 MAX
ROWS
 N profit
 L frames
 L sashes
 L glazing
COLUMNS
 doors profit 3 frames 1
 doors glazing 3
 windows profit 5 sashes 2
 windows glazing 2
RHS
 hours frames 4 sashes 12
 hours glazing 18
ENDATA
