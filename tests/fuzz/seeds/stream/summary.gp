gp	1	bars=1	strips=k,date	clades=k
map	600	548.951235	projection=laea	lon0=4.5	lat0=50	scale=6527.1808302313	x0=-0.045961649876547	y0=-0.042504070612781	side=top	fit=region	auto=projection
leader	s
summary	origin=sample	share=0.12	explained=1	moved=original_	places=4
node	n1	-	height=10
node	n2	n1	length=4	support=0.9	height=6	height_95%_HPD={4,7}	posterior=0.9
leaf	A	n2	length=6
leaf	B	n2	length=3
node	n3	n1	length=0.5
leaf	C	n3	length=2
leaf	D	n3	length=90
leaf	East	n1	length=3	members=2	label=East
site	A	43.815937	271.435825	lat=50	lon=1	date=2020-01-01	k=x	sample=A
site	B	43.815937	271.435825	lat=50	lon=1	date=2017-01-01	k=y	sample=B	original_lat=51	original_lon=2
site	C	545.408292	43.815937	lat=52	lon=8	date=2012-07-02	k=x	sample=C
site	D	556.184063	271.435825	lat=50	lon=8	date=2101-01-01	k=z	sample=D
site	East	261.880576	505.135299	lat=48	lon=4	date=2014-01-01	k=x	sample=E
site	East	261.880576	505.135299	lat=48	lon=4	date=2015-01-01	k=y	sample=F
collapsed	East	nearest=1	farthest=2
end
