# Written by `python -m tools.slurm_profile`. Each comment gives the peak memory and CPU time of the rule's largest job
# at the default settings. A job asks for 1.5 times that memory and 4 times that time, and room for Snakemake.
executor: slurm
jobs: 100
# A shared file system can be slow to show what a node has written, and a node can fail.
latency-wait: 60
retries: 2
default-resources:
  mem_mb: 1000
  runtime: 10
set-resources:
  build_scorecard: {mem_mb: 550, runtime: 3}  # 75 MB, 0.6 s
  check_kinetic_wealth_theory: {mem_mb: 700, runtime: 3}  # 179 MB, 3.7 s
  check_orphans_olg_propositions: {mem_mb: 600, runtime: 3}  # 132 MB, 1.4 s
  check_siv_growth_propositions: {mem_mb: 550, runtime: 3}  # 91 MB, 1.5 s
  describe_package: {mem_mb: 550, runtime: 3}  # 85 MB, 0.7 s
  estimate_gini_2020_curve: {mem_mb: 600, runtime: 3}  # 111 MB, 2.2 s
  estimate_gini_pandemic_curve: {mem_mb: 600, runtime: 3}  # 114 MB, 3.0 s
  estimate_inequality_and_growth: {mem_mb: 700, runtime: 3}  # 176 MB, 2.7 s
  estimate_inequality_readings: {mem_mb: 600, runtime: 3}  # 114 MB, 1.4 s
  estimate_model_elasticity: {mem_mb: 600, runtime: 3}  # 118 MB, 1.0 s
  estimate_sensitivity: {mem_mb: 650, runtime: 3}  # 150 MB, 2.7 s
  estimate_testing_and_growth: {mem_mb: 700, runtime: 3}  # 167 MB, 2.4 s
  estimate_testing_curve: {mem_mb: 600, runtime: 3}  # 105 MB, 1.4 s
  estimate_us_baseline: {mem_mb: 650, runtime: 3}  # 152 MB, 2.0 s
  estimate_us_robustness: {mem_mb: 650, runtime: 3}  # 156 MB, 2.8 s
  plot_detection_benchmark: {mem_mb: 650, runtime: 3}  # 144 MB, 3.9 s
  plot_detection_epidemics: {mem_mb: 650, runtime: 3}  # 147 MB, 4.2 s
  plot_detection_extensions: {mem_mb: 650, runtime: 3}  # 154 MB, 4.1 s
  plot_detection_immunity: {mem_mb: 650, runtime: 3}  # 139 MB, 3.3 s
  plot_detection_inequality: {mem_mb: 650, runtime: 3}  # 143 MB, 3.7 s
  plot_detection_policies: {mem_mb: 650, runtime: 3}  # 145 MB, 3.6 s
  plot_detection_rates: {mem_mb: 650, runtime: 3}  # 136 MB, 2.9 s
  plot_detection_u_shape: {mem_mb: 650, runtime: 3}  # 145 MB, 4.0 s
  plot_european_wealth: {mem_mb: 600, runtime: 3}  # 132 MB, 2.0 s
  plot_gini_2020_curve: {mem_mb: 650, runtime: 3}  # 136 MB, 2.7 s
  plot_gini_pandemic_curve: {mem_mb: 650, runtime: 3}  # 136 MB, 2.8 s
  plot_inequality_responses: {mem_mb: 650, runtime: 3}  # 142 MB, 3.2 s
  plot_kinetic_wealth_checks: {mem_mb: 650, runtime: 3}  # 141 MB, 4.4 s
  plot_kinetic_wealth_decay: {mem_mb: 650, runtime: 3}  # 157 MB, 4.5 s
  plot_kinetic_wealth_densities: {mem_mb: 700, runtime: 3}  # 186 MB, 3.9 s
  plot_kinetic_wealth_equilibrium: {mem_mb: 650, runtime: 3}  # 153 MB, 3.6 s
  plot_kinetic_wealth_inequality: {mem_mb: 650, runtime: 3}  # 146 MB, 3.2 s
  plot_life_and_death_baseline: {mem_mb: 650, runtime: 3}  # 140 MB, 3.3 s
  plot_life_and_death_deaths: {mem_mb: 650, runtime: 3}  # 140 MB, 3.6 s
  plot_life_and_death_policies: {mem_mb: 650, runtime: 3}  # 137 MB, 3.6 s
  plot_life_and_death_variants: {mem_mb: 650, runtime: 3}  # 136 MB, 3.1 s
  plot_model_against_data: {mem_mb: 600, runtime: 3}  # 126 MB, 2.1 s
  plot_orphans_olg_adults: {mem_mb: 650, runtime: 3}  # 134 MB, 3.0 s
  plot_orphans_olg_children: {mem_mb: 650, runtime: 3}  # 134 MB, 3.0 s
  plot_orphans_olg_joint: {mem_mb: 600, runtime: 3}  # 128 MB, 2.8 s
  plot_orphans_olg_mechanisms: {mem_mb: 650, runtime: 3}  # 150 MB, 3.4 s
  plot_policy_trade_off: {mem_mb: 600, runtime: 3}  # 126 MB, 2.2 s
  plot_scenario: {mem_mb: 650, runtime: 3}  # 146 MB, 3.3 s
  plot_sensitivity: {mem_mb: 650, runtime: 3}  # 150 MB, 3.1 s
  plot_siv_growth_assets: {mem_mb: 650, runtime: 3}  # 154 MB, 3.6 s
  plot_siv_growth_bifurcation: {mem_mb: 650, runtime: 3}  # 142 MB, 2.5 s
  plot_siv_growth_inequality: {mem_mb: 600, runtime: 3}  # 130 MB, 3.1 s
  plot_siv_growth_inequality_slow_recovery: {mem_mb: 600, runtime: 3}  # 130 MB, 3.0 s
  plot_siv_growth_levels: {mem_mb: 650, runtime: 3}  # 134 MB, 3.5 s
  plot_siv_growth_levels_slow_recovery: {mem_mb: 650, runtime: 3}  # 134 MB, 3.5 s
  plot_siv_growth_transition: {mem_mb: 650, runtime: 3}  # 136 MB, 3.6 s
  plot_testing_and_growth: {mem_mb: 650, runtime: 3}  # 137 MB, 2.3 s
  plot_testing_curve: {mem_mb: 650, runtime: 3}  # 136 MB, 2.7 s
  plot_us_correlations: {mem_mb: 650, runtime: 3}  # 138 MB, 3.2 s
  plot_us_deaths: {mem_mb: 650, runtime: 3}  # 134 MB, 2.0 s
  plot_us_tracker: {mem_mb: 650, runtime: 3}  # 134 MB, 2.2 s
  plot_us_wealth: {mem_mb: 650, runtime: 3}  # 134 MB, 2.0 s
  read_source: {mem_mb: 600, runtime: 3}  # 128 MB, 1.4 s
  report: {mem_mb: 650, runtime: 3}  # 143 MB, 0.9 s
  score_detection_evidence: {mem_mb: 550, runtime: 3}  # 86 MB, 1.8 s
  score_detection_model: {mem_mb: 550, runtime: 3}  # 86 MB, 0.9 s
  score_kinetic_wealth: {mem_mb: 550, runtime: 3}  # 90 MB, 0.9 s
  score_life_and_death_evidence: {mem_mb: 550, runtime: 3}  # 80 MB, 0.8 s
  score_life_and_death_model: {mem_mb: 550, runtime: 3}  # 85 MB, 0.8 s
  score_orphans_olg: {mem_mb: 550, runtime: 3}  # 81 MB, 0.7 s
  score_siv_growth: {mem_mb: 550, runtime: 3}  # 85 MB, 1.0 s
  simulate_kinetic_wealth: {mem_mb: 850, runtime: 3}  # 270 MB, 13.3 s
  solve_baseline: {mem_mb: 550, runtime: 3}  # 85 MB, 0.9 s
  solve_comparison_grids: {mem_mb: 650, runtime: 3}  # 143 MB, 7.1 s
  solve_detection_reinfection: {mem_mb: 600, runtime: 3}  # 127 MB, 5.8 s
  solve_detection_runs: {mem_mb: 700, runtime: 3}  # 167 MB, 3.6 s
  solve_detection_sweeps: {mem_mb: 600, runtime: 3}  # 127 MB, 6.3 s
  solve_inequality_responses: {mem_mb: 650, runtime: 3}  # 154 MB, 3.1 s
  solve_kinetic_wealth_limit: {mem_mb: 650, runtime: 3}  # 151 MB, 10.7 s
  solve_life_and_death_runs: {mem_mb: 650, runtime: 3}  # 158 MB, 2.3 s
  solve_life_and_death_sweep: {mem_mb: 650, runtime: 3}  # 142 MB, 2.3 s
  solve_orphans_olg: {mem_mb: 550, runtime: 3}  # 92 MB, 0.8 s
  solve_scenario: {mem_mb: 550, runtime: 3}  # 97 MB, 1.8 s
  solve_sensitivity_shard: {mem_mb: 700, runtime: 13}  # 176 MB, 157.5 s
  solve_siv_growth: {mem_mb: 650, runtime: 3}  # 155 MB, 2.6 s
  tabulate_country_variables: {mem_mb: 550, runtime: 3}  # 84 MB, 0.8 s
  tabulate_detection_model: {mem_mb: 550, runtime: 3}  # 84 MB, 0.8 s
  tabulate_inequality_and_growth: {mem_mb: 550, runtime: 3}  # 87 MB, 0.9 s
  tabulate_inequality_readings: {mem_mb: 550, runtime: 3}  # 83 MB, 0.7 s
  tabulate_kinetic_wealth: {mem_mb: 550, runtime: 3}  # 89 MB, 0.8 s
  tabulate_life_and_death_model: {mem_mb: 550, runtime: 3}  # 83 MB, 0.7 s
  tabulate_orphans_olg: {mem_mb: 550, runtime: 3}  # 75 MB, 0.6 s
  tabulate_siv_growth: {mem_mb: 550, runtime: 3}  # 85 MB, 0.8 s
  tabulate_testing_and_growth: {mem_mb: 550, runtime: 3}  # 85 MB, 0.7 s
  tabulate_us_baseline: {mem_mb: 550, runtime: 3}  # 84 MB, 0.7 s
  tabulate_us_declines: {mem_mb: 550, runtime: 3}  # 83 MB, 0.6 s
  tabulate_us_robustness: {mem_mb: 550, runtime: 3}  # 82 MB, 0.7 s
  tidy_country_quarters: {mem_mb: 600, runtime: 3}  # 103 MB, 1.0 s
  tidy_country_years: {mem_mb: 600, runtime: 3}  # 112 MB, 1.3 s
  tidy_us_deaths: {mem_mb: 550, runtime: 3}  # 79 MB, 0.5 s
  tidy_us_states: {mem_mb: 550, runtime: 3}  # 84 MB, 0.7 s
  tidy_us_tracker: {mem_mb: 550, runtime: 3}  # 76 MB, 0.5 s
  write_manifest: {mem_mb: 550, runtime: 3}  # 81 MB, 0.6 s
