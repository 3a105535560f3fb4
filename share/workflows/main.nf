// Takes a sample sheet of trees and tables to figures, PhyloXML and a table of counts. See README.md.

include { GP_SOLVE; GP_DRAW; GP_PHYLOXML; GP_COUNT } from './gp.nf'

def beside(sheet, name) {
    return name ? sheet.parent.resolve(name) : []
}

def sampleOf(sheet, row) {
    if (!row.tree || !(row.sample ==~ /\w[\w.-]*/)) {
        error("${sheet}: each row needs a tree, and a sample name of letters, digits and _.-")
    }
    def meta = [id: row.sample, parse: row.parse, frame: row.frame, solve: row.solve, svg: row.svg]
    return tuple(meta, beside(sheet, row.tree), beside(sheet, row.sites), beside(sheet, row.places))
}

workflow {
    def sheet = file(params.samples, checkIfExists: true)
    def samples = channel.of(sheet).splitCsv(header: true, sep: '\t').map { row -> sampleOf(sheet, row) }

    GP_SOLVE(samples)
    GP_DRAW(GP_SOLVE.out)
    GP_PHYLOXML(GP_SOLVE.out)
    GP_COUNT(GP_SOLVE.out)
    GP_COUNT.out
        .map { _meta, table -> table }
        .collectFile(name: 'counts.tsv', keepHeader: true, skip: 1, sort: { table -> table.name }, storeDir: params.outdir)
}
