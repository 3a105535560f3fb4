// A Nextflow DSL2 module for gp. It has not been run in Nextflow; see README.md.
// meta is a map of the sample's id and its options as shell words, under the sheet's headings.

process GP_SOLVE {
    tag "${meta.id}"

    input:
    // Give [] for no sites or no places.
    tuple val(meta), path(tree, stageAs: 'tree/*'), path(sites, stageAs: 'sites/*'), path(places, stageAs: 'places/*')

    output:
    tuple val(meta), path("${meta.id}.gp")

    script:
    def places_option = places ? "--places ${places}" : ''
    def steps = ['root', 'contract', 'collapse', 'merge', 'frame']
        .findAll { step -> meta[step] }
        .collect { step -> "gp-${step} ${meta[step]}" }
        .join(' | ') ?: 'cat'
    """
    set -o pipefail
    gp-parse ${meta.parse ?: ''} ${places_option} ${tree} ${sites} |
        ${steps} |
        gp-solve --threads ${task.cpus} ${meta.solve ?: ''} > '${meta.id}.gp'
    """
}

process GP_DRAW {
    tag "${meta.id}"

    input:
    tuple val(meta), path(stream)

    output:
    tuple val(meta), path("${meta.id}.svg"), emit: svg
    tuple val(meta), path("${meta.id}.pdf"), emit: pdf

    script:
    """
    gp-svg ${meta.svg ?: ''} ${stream} > '${meta.id}.svg'
    rsvg-convert --unlimited --format pdf '${meta.id}.svg' > '${meta.id}.pdf'
    """
}

process GP_PAGE {
    tag "${meta.id}"

    input:
    tuple val(meta), path(tree, stageAs: 'tree/*'), path(sites, stageAs: 'sites/*'), path(places, stageAs: 'places/*')

    output:
    tuple val(meta), path("pages/${meta.id}.pdf")

    script:
    def places_option = places ? "--places ${places}" : ''
    """
    mkdir pages
    gp-draw ${meta.parse ?: ''} ${meta.draw ?: ''} -o 'pages/${meta.id}.pdf' ${places_option} ${tree} ${sites}
    """
}

process GP_PHYLOXML {
    tag "${meta.id}"

    input:
    tuple val(meta), path(stream)

    output:
    tuple val(meta), path("${meta.id}.xml")

    script:
    """
    gp-phyloxml ${stream} > '${meta.id}.xml'
    """
}

process GP_COUNT {
    tag "${meta.id}"

    input:
    tuple val(meta), path(stream)

    output:
    tuple val(meta), path("${meta.id}.tsv")

    script:
    """
    set -o pipefail
    gp-count ${stream} |
        awk -v OFS='\\t' '{ print (NR == 1 ? "sample" : "${meta.id}"), \$0 }' > '${meta.id}.tsv'
    """
}
