# Orders a tree as phytools' phylo.to.map does: one call of minRotate on the sites' x.
# usage: Rscript min-rotate.R TREE SITES, where SITES has lines of leaf, x and y.
# Prints the seconds of the fastest of three calls, then the leaves in order.
suppressPackageStartupMessages(library(phytools))
files <- commandArgs(trailingOnly = TRUE)
tree <- read.tree(files[1])
sites <- read.delim(files[2], header = FALSE)
x <- setNames(sites[[2]], sites[[1]])

seconds <- Inf
for (attempt in 1:3) {
  start <- Sys.time()
  rotated <- minRotate(tree, x, print = FALSE)
  seconds <- min(seconds, as.numeric(Sys.time() - start, units = "secs"))
}
cat(seconds, rotated$tip.label, sep = "\n")
