#!/usr/bin/env python3
"""Writes an illustrative study into the working folder: twelve dated samples that evolved along a
known tree, as an alignment, a table of sites, and the inputs of MrBayes and BEAST."""
import math
import random
from pathlib import Path
from typing import Iterator, Union

SITES, RATE, GENES = 1400, 0.002, 7
# A fork is its year and its children, and a sample is its name.
Clade = Union[str, tuple]
TREE: Clade = (1990, (1996, (2001, (2004, "t01", "t02"), "t03"), (1996.4, "t04", (2003, "t05", "t06"))),
               (1994, (1994.3, (2002, "t07", "t08"), "t09"), (1999, "t10", (1999.3, "t11", "t12"))))
YEARS = dict(zip((f"t{i:02}" for i in range(1, 13)),
                 (2016.5, 2009.2, 2012.8, 2003.4, 2014.1, 2007.7, 2011.3, 2015.6, 2001.9, 2005.5, 2013.2, 2008.4)))
LATEST = max(YEARS.values())


def evolve(clade: Clade, year: float, sequence: str, rng: random.Random) -> Iterator[tuple[str, str]]:
    end = YEARS[clade] if isinstance(clade, str) else clade[0]
    unchanged = math.exp(-4 / 3 * RATE * (end - year))
    sequence = "".join(base if rng.random() < unchanged else rng.choice("ACGT") for base in sequence)
    if isinstance(clade, str):
        yield clade, sequence
    else:
        for child in clade[1:]:
            yield from evolve(child, end, sequence, rng)


def mrbayes_input(sequences: dict[str, str]) -> str:
    matrix = "\n".join(f"{name} {sequence}" for name, sequence in sequences.items())
    ages = " ".join(f"{name}=fixed({LATEST - year:.1f})" for name, year in YEARS.items() if year < LATEST)
    return f"""#NEXUS
begin data; dimensions ntax={len(YEARS)} nchar={SITES}; format datatype=dna; matrix
{matrix}
; end;
begin mrbayes; set autoclose=yes nowarn=yes seed=1 swapseed=1;
calibrate {ages};
prset brlenspr=clock:uniform nodeagepr=calibrated clockratepr=exponential(100) treeagepr=offsetexponential(16,40);
mcmc ngen=60000 samplefreq=100 nchains=1; sumt contype=allcompat; end;
"""


def beast_input(sequences: dict[str, str]) -> str:
    taxa = "".join(f'<taxon id="{name}"><date value="{year}" direction="forwards" units="years"/></taxon>'
                   for name, year in YEARS.items())
    rows = "".join(f'<sequence><taxon idref="{name}"/>{sequence}</sequence>' for name, sequence in sequences.items())
    tree = '<treeModel idref="tree"/>'
    scaled = "".join(f'<scaleOperator scaleFactor="0.75" weight="3"><parameter idref="{name}"/></scaleOperator>'
                     for name in ("rate", "size", "root"))
    return f"""<beast><taxa id="taxa">{taxa}</taxa>
<alignment id="alignment" dataType="nucleotide">{rows}</alignment>
<patterns id="patterns"><alignment idref="alignment"/></patterns>
<constantSize id="constant" units="years"><populationSize><parameter id="size" value="20" lower="0"/></populationSize></constantSize>
<coalescentSimulator id="start"><taxa idref="taxa"/><constantSize idref="constant"/></coalescentSimulator>
<treeModel id="tree"><coalescentTree idref="start"/><rootHeight><parameter id="root"/></rootHeight>
<nodeHeights internalNodes="true"><parameter id="heights"/></nodeHeights></treeModel>
<coalescentLikelihood id="coalescent"><model><constantSize idref="constant"/></model><populationTree>{tree}</populationTree></coalescentLikelihood>
<strictClockBranchRates id="clock"><rate><parameter id="rate" value="0.002" lower="0"/></rate></strictClockBranchRates>
<HKYModel id="jc"><frequencies><frequencyModel dataType="nucleotide"><frequencies><parameter value="0.25 0.25 0.25 0.25"/></frequencies></frequencyModel></frequencies>
<kappa><parameter value="1"/></kappa></HKYModel>
<siteModel id="sites"><substitutionModel><HKYModel idref="jc"/></substitutionModel></siteModel>
<treeLikelihood id="data"><patterns idref="patterns"/>{tree}<siteModel idref="sites"/><strictClockBranchRates idref="clock"/></treeLikelihood>
<operators id="operators">{scaled}<uniformOperator weight="30"><parameter idref="heights"/></uniformOperator>
<subtreeSlide size="2" gaussian="true" weight="15">{tree}</subtreeSlide><narrowExchange weight="15">{tree}</narrowExchange>
<wideExchange weight="3">{tree}</wideExchange></operators>
<mcmc chainLength="200000"><joint id="joint"><prior><coalescentLikelihood idref="coalescent"/>
<oneOnXPrior><parameter idref="size"/></oneOnXPrior></prior>
<likelihood><treeLikelihood idref="data"/></likelihood></joint><operators idref="operators"/>
<logTree logEvery="400" nexusFormat="true" fileName="beast.trees" sortTranslationTable="true">{tree}</logTree></mcmc></beast>
"""


def main() -> None:
    rng = random.Random(1)
    sequences = dict(evolve(TREE, 1990, "".join(rng.choices("ACGT", k=SITES)), rng))
    step = SITES // GENES
    files = {
        "study.fasta": "".join(f">{name}\n{sequence}\n" for name, sequence in sequences.items()),
        "genes.txt": "".join(f"DNA, gene{i + 1} = {i * step + 1}-{(i + 1) * step}\n" for i in range(GENES)),
        "sites.csv": "name,date,lat,lon\n" + "".join(
            f"{name},{year},{rng.uniform(42, 54):.2f},{2 * i + rng.uniform(-2, 6):.2f}\n"
            for i, (name, year) in enumerate(YEARS.items())),
        "mrbayes.nex": mrbayes_input(sequences),
        "beast.xml": beast_input(sequences),
    }
    for name, text in files.items():
        Path(name).write_text(text)


main()
