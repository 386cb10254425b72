template:
  bootstrap: 5

reference:
  - title: Find
    contents:
      [essc, essc_posterior, essc_modules, essc_tree, essc_cut, essc_layers, essc_search,
       cluster_essc, group_essc, essc_input, essc_two_mode]
  - title: Check
    contents:
      [essc_stability, tidy.essc_stability, plot.essc_stability, essc_test, essc_pvalues,
       essc_sweep]
  - title: Explain
    contents:
      [print.essc, tidy.essc, plot.essc, essc_overview, essc_profile, plot.essc_profile,
       essc_indicator, as_communities, predict.essc, tidy.essc_modules, plot.essc_modules,
       predict.essc_modules]
  - title: The test bed
    contents:
      [essc_sample_lfr, essc_sample_embedded, essc_sample_layers, essc_compare, essc_classify,
       essc_benchmark, essc_study, essc_methods]

articles:
  - title: Guides
    navbar: ~
    contents: [essc, networks, modules, points, layers]
  - title: The method and the evidence
    navbar: ~
    contents: [method, simulations, real-networks, speed, paper]
