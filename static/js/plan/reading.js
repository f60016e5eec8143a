// The plan for someone who may not change it.

import { PlanView, planSettings } from "./view.js";

const settings = planSettings();
new PlanView({ read: () => settings.form }, settings);
