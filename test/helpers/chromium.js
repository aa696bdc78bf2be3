import { chromium } from 'playwright-core';
import { findProgram } from './programs.js';

export const CHROMIUM =
  process.env.CHROME_BIN || findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');

export const launchChromium = () =>
  chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
