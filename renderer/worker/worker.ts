import { expose } from "comlink";
import { ANALYSIS_JOBS } from "./analysis-jobs.ts";
import { CHECK_JOBS } from "./check-jobs.ts";
import { COMPARE_JOBS } from "./compare-jobs.ts";
import { JOBS } from "./jobs.ts";
import { holdLifeline } from "./lifeline.ts";
import { PREVIEW_JOBS } from "./preview-jobs.ts";
import { RULE_JOBS } from "./rule-jobs.ts";
import { TEST_JOBS } from "./test-jobs.ts";
import { TEST_RUNS } from "./test-runs.ts";

const ALL_JOBS = {
  ...JOBS,
  ...ANALYSIS_JOBS,
  ...CHECK_JOBS,
  ...COMPARE_JOBS,
  ...PREVIEW_JOBS,
  ...RULE_JOBS,
  ...TEST_RUNS,
  ...TEST_JOBS,
};

export type AllJobs = typeof ALL_JOBS;

holdLifeline();
expose(ALL_JOBS);
