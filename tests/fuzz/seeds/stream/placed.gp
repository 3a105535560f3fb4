gp	1
map	600	384.36138	projection=laea	lon0=4.5	lat0=1.5	scale=3099.3013521932	x0=-0.096849858774435	y0=-0.062067444846416	side=top	auto=projection
leader	s
node	n1	-
node	n2	n1	length=1	support=90
leaf	A	n2	length=1
leaf	B	n2	length=1
node	x	n1	length=1	label=x
leaf	C	x	length=1
leaf	D	x	length=1
site	A	164.953794	232.867608	lat=0.75	lon=2	polygon=0,0 4,0 4,4 3,4 3,1 1,1 1,4 0,4	k=1	outline=56.79008,273.315198 273.11816,273.500601 273.17994,57.139544 219.208092,57.104609 219.041284,219.386653 110.897859,219.273378 111.287158,56.929896 57.346348,56.79008
site	B	489.349413	165.155382	lat=2	lon=8	k=x
site	B	543.20992	110.916039	lat=3	lon=9	k=x
site	D	381.311053	327.571301	lat=-1	lon=6
pin	A	1	1
fix	x
end
