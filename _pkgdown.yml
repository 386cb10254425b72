template:
  bootstrap: 5

reference:
  - title: Find communities
    contents: [essc, essc_posterior, essc_tree, essc_cut, essc_layers, essc_search, essc_sweep]
  - title: Find modules of correlated variables
    contents: [essc_modules, tidy.essc_modules, predict.essc_modules, plot.essc_modules]
  - title: Read networks
    contents: [essc_input, essc_two_mode]
  - title: Use a fit
    contents: [print.essc, tidy.essc, plot.essc, predict.essc, essc_indicator]
  - title: Check and explain a fit
    contents:
      [essc_stability, tidy.essc_stability, plot.essc_stability, essc_overview, essc_profile,
       plot.essc_profile]
  - title: Work with igraph and tidygraph
    contents: [cluster_essc, as_communities, group_essc]
  - title: Test groups from any method
    contents: [essc_test, essc_pvalues]
  - title: Generate networks
    contents: [essc_sample_lfr, essc_sample_embedded, essc_sample_layers]
  - title: Score and benchmark
    contents: [essc_compare, essc_classify, essc_benchmark, essc_study, essc_methods]

articles:
  - title: Guides
    navbar: ~
    contents: [essc, modules, points, layers, method, real-networks, simulations, paper]
