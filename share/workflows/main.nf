// Takes a sample sheet of trees and tables to figures, PhyloXML and a table of counts. See README.md.

include { GP_SOLVE; GP_DRAW; GP_PAGE; GP_PHYLOXML; GP_COUNT } from './gp.nf'

// The sheet is read in its own folder and not staged, since its files are found from there.
process READ_SHEET {
    executor 'local'
    errorStrategy 'terminate'
    cache false

    input:
    val sheet

    output:
    stdout

    script:
    """
    python3 '${projectDir}/sheet.py' '${sheet}'
    """
}

// Not file(), which takes braces and stars for a pattern.
def pathOf(name) {
    return name ? java.nio.file.Paths.get(name) : []
}

def sampleOf(row) {
    return tuple(row + [id: row.sample], pathOf(row.tree), pathOf(row.sites), pathOf(row.places))
}

workflow {
    READ_SHEET(pathOf(params.samples.toString()).toAbsolutePath().toString())
    def records = READ_SHEET.out.splitText().map { line -> [:] + new groovy.json.JsonSlurper().parseText(line) }
    records.filter { record -> record.message }.subscribe { record -> log.warn(record.message) }
    def samples = records.filter { record -> record.sample }.map { row -> sampleOf(row) }

    GP_PAGE(samples.filter { meta, _tree, _sites, _places -> meta.draw })
    GP_SOLVE(samples)
    GP_DRAW(GP_SOLVE.out)
    GP_PHYLOXML(GP_SOLVE.out)
    GP_COUNT(GP_SOLVE.out)
    GP_COUNT.out
        .map { _meta, table -> table }
        .collectFile(name: 'counts.tsv', keepHeader: true, skip: 1, sort: { table -> table.name }, storeDir: params.outdir)
}
