# Every record of stream version 1. Stored streams must keep opening, so this file never changes.
gp	1	name=frozen	study=illustrative
map	100	60	first=10	last=90
leader	po
node	n1	-
leaf	A. one	n1	length=1.50	note=tab\tand\\slash
node	n2	n1	length=2e-1	support=87	label=inner
leaf	twin	n2	length=0.5
leaf	twin#2	n2	label=twin
leaf	Ōtaki	n2
site	A. one	12.5	40	habitat=
site	twin	40	20.000001
site	twin	45	30
site	Ōtaki	88	10	outline=80,5 95,5 95,15 80,15
pin	A. one	1	2
fix	n2
mine	anything at all
undecided	A. one	twin
result	gp-solve	crossings	0	status=optimal	bound=0
end
