<?xml version="1.0"?>
<!-- The nose cascade of breathd (Apache-2.0), made by training/. Trained on drawn faces and on DeBruine (2016), Young adult composite faces, doi:10.6084/m9.figshare.4055130.v1 (CC BY), and on sign-language clips from intel-iot-devkit/sample-videos (CC BY 4.0). -->
<opencv_storage>
<cascade type_id="opencv-cascade-classifier">
<stageType>BOOST</stageType><featureType>HAAR</featureType><height>15</height><width>18</width>
<featureParams><maxCatCount>0</maxCatCount></featureParams><stageNum>6</stageNum>
<stages>
<_><stageThreshold>-1.725641e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 0 -1.560505e-01</internalNodes><leafValues>7.328561e-01 -7.554536e-01</leafValues></_>
<_><internalNodes>0 -1 1 4.083497e-03</internalNodes><leafValues>-6.131302e-01 4.464048e-01</leafValues></_>
<_><internalNodes>0 -1 2 -5.808409e-03</internalNodes><leafValues>3.775065e-01 -5.983091e-01</leafValues></_>
<_><internalNodes>0 -1 3 4.175786e-03</internalNodes><leafValues>-4.419128e-01 3.170565e-01</leafValues></_>
<_><internalNodes>0 -1 4 4.581815e-02</internalNodes><leafValues>-2.294306e-01 5.693254e-01</leafValues></_>
<_><internalNodes>0 -1 5 3.257713e-02</internalNodes><leafValues>1.656172e-01 -7.084944e-01</leafValues></_>
<_><internalNodes>0 -1 6 -3.840594e-04</internalNodes><leafValues>-5.632088e-01 1.639114e-01</leafValues></_>
<_><internalNodes>0 -1 7 -4.481814e-02</internalNodes><leafValues>5.195145e-01 -2.027079e-01</leafValues></_>
<_><internalNodes>0 -1 8 -1.248236e-02</internalNodes><leafValues>-7.534508e-01 1.408020e-01</leafValues></_>
<_><internalNodes>0 -1 9 -2.828129e-02</internalNodes><leafValues>-7.533269e-01 9.731893e-02</leafValues></_>
<_><internalNodes>0 -1 10 -1.697201e-02</internalNodes><leafValues>3.205694e-01 -2.773843e-01</leafValues></_>
<_><internalNodes>0 -1 11 -1.723140e-01</internalNodes><leafValues>4.328179e-01 -2.343972e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.648391e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 12 -2.410814e-01</internalNodes><leafValues>4.729220e-01 -6.228621e-01</leafValues></_>
<_><internalNodes>0 -1 13 -1.060440e-02</internalNodes><leafValues>3.089920e-01 -5.394451e-01</leafValues></_>
<_><internalNodes>0 -1 14 7.589800e-03</internalNodes><leafValues>-5.054967e-01 2.535880e-01</leafValues></_>
<_><internalNodes>0 -1 15 4.550034e-02</internalNodes><leafValues>-2.272255e-01 5.670676e-01</leafValues></_>
<_><internalNodes>0 -1 16 1.691500e-02</internalNodes><leafValues>1.475713e-01 -7.374289e-01</leafValues></_>
<_><internalNodes>0 -1 17 6.280902e-02</internalNodes><leafValues>-1.557601e-01 6.008067e-01</leafValues></_>
<_><internalNodes>0 -1 18 1.544136e-02</internalNodes><leafValues>1.162553e-01 -7.361014e-01</leafValues></_>
<_><internalNodes>0 -1 19 -1.661722e-02</internalNodes><leafValues>2.497848e-01 -3.294167e-01</leafValues></_>
<_><internalNodes>0 -1 20 4.372531e-02</internalNodes><leafValues>-1.551449e-01 5.678745e-01</leafValues></_>
<_><internalNodes>0 -1 21 -6.172726e-03</internalNodes><leafValues>-7.121026e-01 1.208435e-01</leafValues></_>
<_><internalNodes>0 -1 22 7.206223e-03</internalNodes><leafValues>-2.701523e-01 2.971542e-01</leafValues></_>
<_><internalNodes>0 -1 23 -2.889556e-02</internalNodes><leafValues>-6.592231e-01 1.233098e-01</leafValues></_>
<_><internalNodes>0 -1 24 -1.548445e-02</internalNodes><leafValues>-7.685178e-01 7.928558e-02</leafValues></_>
<_><internalNodes>0 -1 25 2.588333e-02</internalNodes><leafValues>1.217633e-01 -5.609738e-01</leafValues></_>
<_><internalNodes>0 -1 26 -4.550241e-02</internalNodes><leafValues>3.574904e-01 -1.999132e-01</leafValues></_>
<_><internalNodes>0 -1 27 -2.887736e-02</internalNodes><leafValues>-8.712652e-01 8.450728e-02</leafValues></_>
<_><internalNodes>0 -1 28 -2.051252e-02</internalNodes><leafValues>-7.039435e-01 7.858029e-02</leafValues></_>
<_><internalNodes>0 -1 29 5.705415e-04</internalNodes><leafValues>1.246604e-01 -4.384432e-01</leafValues></_>
<_><internalNodes>0 -1 30 2.107096e-02</internalNodes><leafValues>1.160371e-01 -5.037351e-01</leafValues></_>
<_><internalNodes>0 -1 31 -9.432349e-02</internalNodes><leafValues>-6.735857e-01 7.380056e-02</leafValues></_>
<_><internalNodes>0 -1 32 -2.599794e-02</internalNodes><leafValues>4.461899e-01 -1.246254e-01</leafValues></_>
<_><internalNodes>0 -1 33 2.110981e-02</internalNodes><leafValues>-1.350190e-01 4.930243e-01</leafValues></_>
<_><internalNodes>0 -1 34 -1.402493e-01</internalNodes><leafValues>3.816653e-01 -1.477885e-01</leafValues></_>
<_><internalNodes>0 -1 35 4.587352e-03</internalNodes><leafValues>-2.247978e-01 2.456776e-01</leafValues></_>
<_><internalNodes>0 -1 36 -1.592915e-02</internalNodes><leafValues>2.884275e-01 -1.947881e-01</leafValues></_>
<_><internalNodes>0 -1 37 1.543629e-02</internalNodes><leafValues>9.685388e-02 -6.290344e-01</leafValues></_>
<_><internalNodes>0 -1 38 1.526742e-02</internalNodes><leafValues>5.104005e-02 -8.422929e-01</leafValues></_>
<_><internalNodes>0 -1 39 -1.348492e-03</internalNodes><leafValues>-4.038236e-01 1.058092e-01</leafValues></_>
<_><internalNodes>0 -1 40 -4.577232e-02</internalNodes><leafValues>3.822358e-01 -1.144845e-01</leafValues></_>
<_><internalNodes>0 -1 41 -3.267364e-01</internalNodes><leafValues>4.783148e-01 -9.459668e-02</leafValues></_>
<_><internalNodes>0 -1 42 -1.056444e-02</internalNodes><leafValues>2.611836e-01 -1.758787e-01</leafValues></_>
<_><internalNodes>0 -1 43 -4.029060e-02</internalNodes><leafValues>1.882653e-01 -2.362529e-01</leafValues></_>
<_><internalNodes>0 -1 44 -7.339275e-02</internalNodes><leafValues>-6.918077e-01 6.041108e-02</leafValues></_>
<_><internalNodes>0 -1 45 1.230609e-01</internalNodes><leafValues>-8.395374e-02 5.689775e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.520029e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 46 -1.399114e-01</internalNodes><leafValues>3.783807e-01 -4.371291e-01</leafValues></_>
<_><internalNodes>0 -1 47 -5.137964e-02</internalNodes><leafValues>3.361267e-01 -3.193227e-01</leafValues></_>
<_><internalNodes>0 -1 48 -6.714059e-02</internalNodes><leafValues>2.295733e-01 -4.092099e-01</leafValues></_>
<_><internalNodes>0 -1 49 3.906436e-03</internalNodes><leafValues>1.032946e-01 -6.461501e-01</leafValues></_>
<_><internalNodes>0 -1 50 3.680169e-02</internalNodes><leafValues>9.574302e-02 -6.825009e-01</leafValues></_>
<_><internalNodes>0 -1 51 -1.277391e-02</internalNodes><leafValues>-7.417228e-01 7.554373e-02</leafValues></_>
<_><internalNodes>0 -1 52 -2.098642e-02</internalNodes><leafValues>1.811621e-01 -3.393262e-01</leafValues></_>
<_><internalNodes>0 -1 53 -1.371909e-02</internalNodes><leafValues>3.571282e-01 -2.013343e-01</leafValues></_>
<_><internalNodes>0 -1 54 -1.295664e-02</internalNodes><leafValues>-5.896219e-01 9.276845e-02</leafValues></_>
<_><internalNodes>0 -1 55 -2.315468e-02</internalNodes><leafValues>-7.932424e-01 5.451848e-02</leafValues></_>
<_><internalNodes>0 -1 56 -6.670519e-03</internalNodes><leafValues>-6.331680e-01 6.873784e-02</leafValues></_>
<_><internalNodes>0 -1 57 -1.234112e-01</internalNodes><leafValues>-8.023586e-01 5.981474e-02</leafValues></_>
<_><internalNodes>0 -1 58 1.570678e-02</internalNodes><leafValues>-1.382602e-01 4.133530e-01</leafValues></_>
<_><internalNodes>0 -1 59 -1.767227e-02</internalNodes><leafValues>5.094238e-01 -9.913595e-02</leafValues></_>
<_><internalNodes>0 -1 60 2.231801e-02</internalNodes><leafValues>-1.016849e-01 4.905197e-01</leafValues></_>
<_><internalNodes>0 -1 61 -1.918903e-01</internalNodes><leafValues>4.468787e-01 -1.040609e-01</leafValues></_>
<_><internalNodes>0 -1 62 2.233884e-02</internalNodes><leafValues>6.628329e-02 -7.870801e-01</leafValues></_>
<_><internalNodes>0 -1 63 3.552011e-02</internalNodes><leafValues>-1.210900e-01 3.816759e-01</leafValues></_>
<_><internalNodes>0 -1 64 4.806387e-02</internalNodes><leafValues>1.088952e-01 -4.497791e-01</leafValues></_>
<_><internalNodes>0 -1 65 -3.438452e-02</internalNodes><leafValues>3.645434e-01 -1.156780e-01</leafValues></_>
<_><internalNodes>0 -1 66 2.665114e-03</internalNodes><leafValues>8.964279e-02 -4.255695e-01</leafValues></_>
<_><internalNodes>0 -1 67 4.778799e-03</internalNodes><leafValues>1.783207e-01 -2.210926e-01</leafValues></_>
<_><internalNodes>0 -1 68 -5.877721e-02</internalNodes><leafValues>-7.940127e-01 4.384862e-02</leafValues></_>
<_><internalNodes>0 -1 69 7.327118e-02</internalNodes><leafValues>3.983374e-02 -7.261636e-01</leafValues></_>
<_><internalNodes>0 -1 70 5.858571e-03</internalNodes><leafValues>9.457196e-02 -3.372620e-01</leafValues></_>
<_><internalNodes>0 -1 71 4.193162e-03</internalNodes><leafValues>8.385239e-02 -3.897923e-01</leafValues></_>
<_><internalNodes>0 -1 72 -3.327446e-02</internalNodes><leafValues>-6.117829e-01 5.478395e-02</leafValues></_>
<_><internalNodes>0 -1 73 1.581280e-02</internalNodes><leafValues>-9.071216e-02 3.844645e-01</leafValues></_>
<_><internalNodes>0 -1 74 -1.862612e-02</internalNodes><leafValues>2.726236e-01 -1.213020e-01</leafValues></_>
<_><internalNodes>0 -1 75 3.823188e-03</internalNodes><leafValues>-2.197601e-01 1.501200e-01</leafValues></_>
<_><internalNodes>0 -1 76 -1.334009e-01</internalNodes><leafValues>5.493980e-01 -6.373980e-02</leafValues></_>
<_><internalNodes>0 -1 77 -2.445102e-02</internalNodes><leafValues>-5.851173e-01 5.932139e-02</leafValues></_>
<_><internalNodes>0 -1 78 -8.164359e-02</internalNodes><leafValues>-4.195458e-01 7.204507e-02</leafValues></_>
<_><internalNodes>0 -1 79 7.347176e-03</internalNodes><leafValues>5.635908e-02 -5.851239e-01</leafValues></_>
<_><internalNodes>0 -1 80 -3.877172e-02</internalNodes><leafValues>-6.418323e-01 4.527319e-02</leafValues></_>
<_><internalNodes>0 -1 81 -1.136146e-01</internalNodes><leafValues>-6.144559e-01 4.059354e-02</leafValues></_>
<_><internalNodes>0 -1 82 3.832215e-03</internalNodes><leafValues>-1.889961e-01 1.584423e-01</leafValues></_>
<_><internalNodes>0 -1 83 -3.291779e-02</internalNodes><leafValues>-6.545642e-01 4.518666e-02</leafValues></_>
<_><internalNodes>0 -1 84 1.326367e-02</internalNodes><leafValues>4.154877e-02 -6.172011e-01</leafValues></_>
<_><internalNodes>0 -1 84 -2.608882e-02</internalNodes><leafValues>-6.169748e-01 4.083423e-02</leafValues></_>
<_><internalNodes>0 -1 86 1.473330e-02</internalNodes><leafValues>-6.693599e-02 4.307776e-01</leafValues></_>
<_><internalNodes>0 -1 87 1.262649e-03</internalNodes><leafValues>-1.963033e-01 1.485740e-01</leafValues></_>
<_><internalNodes>0 -1 88 -8.133824e-03</internalNodes><leafValues>-7.760535e-01 3.605829e-02</leafValues></_>
<_><internalNodes>0 -1 89 3.631015e-02</internalNodes><leafValues>2.194365e-02 -9.250678e-01</leafValues></_>
<_><internalNodes>0 -1 90 -1.059710e-01</internalNodes><leafValues>-9.634524e-01 1.915424e-02</leafValues></_>
<_><internalNodes>0 -1 91 -2.225513e-02</internalNodes><leafValues>-5.459462e-01 4.125874e-02</leafValues></_>
<_><internalNodes>0 -1 92 1.147157e-01</internalNodes><leafValues>3.227236e-02 -7.320590e-01</leafValues></_>
<_><internalNodes>0 -1 93 -5.824038e-03</internalNodes><leafValues>2.759708e-01 -9.255701e-02</leafValues></_>
<_><internalNodes>0 -1 94 1.993737e-01</internalNodes><leafValues>2.904770e-02 -8.311049e-01</leafValues></_>
<_><internalNodes>0 -1 95 -8.829180e-03</internalNodes><leafValues>-4.434057e-01 4.226135e-02</leafValues></_>
<_><internalNodes>0 -1 96 -3.957603e-02</internalNodes><leafValues>1.418380e-01 -1.652173e-01</leafValues></_>
<_><internalNodes>0 -1 97 -3.274563e-02</internalNodes><leafValues>-6.393744e-01 3.892517e-02</leafValues></_>
<_><internalNodes>0 -1 98 -1.118348e-02</internalNodes><leafValues>2.670566e-01 -9.313389e-02</leafValues></_>
<_><internalNodes>0 -1 99 2.037183e-02</internalNodes><leafValues>-5.931543e-02 4.787215e-01</leafValues></_>
<_><internalNodes>0 -1 100 -2.709513e-03</internalNodes><leafValues>2.841905e-01 -8.227587e-02</leafValues></_>
<_><internalNodes>0 -1 101 -2.300121e-02</internalNodes><leafValues>-4.686327e-01 5.105498e-02</leafValues></_>
<_><internalNodes>0 -1 102 1.302297e-02</internalNodes><leafValues>-1.380417e-01 1.556283e-01</leafValues></_>
<_><internalNodes>0 -1 103 -1.702263e-01</internalNodes><leafValues>5.890796e-01 -3.615457e-02</leafValues></_>
<_><internalNodes>0 -1 104 -4.583605e-02</internalNodes><leafValues>3.412609e-01 -6.714288e-02</leafValues></_>
<_><internalNodes>0 -1 90 -6.577243e-02</internalNodes><leafValues>-6.795780e-01 3.292501e-02</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.657066e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 106 -5.403061e-02</internalNodes><leafValues>2.391681e-01 -5.363730e-01</leafValues></_>
<_><internalNodes>0 -1 107 -5.713754e-03</internalNodes><leafValues>1.971880e-01 -4.076856e-01</leafValues></_>
<_><internalNodes>0 -1 108 2.278245e-02</internalNodes><leafValues>-2.017394e-01 3.869824e-01</leafValues></_>
<_><internalNodes>0 -1 109 -4.414241e-02</internalNodes><leafValues>2.287708e-01 -3.216304e-01</leafValues></_>
<_><internalNodes>0 -1 110 8.788970e-03</internalNodes><leafValues>9.876358e-02 -5.969504e-01</leafValues></_>
<_><internalNodes>0 -1 111 1.792513e-03</internalNodes><leafValues>-4.252280e-01 1.176237e-01</leafValues></_>
<_><internalNodes>0 -1 112 -6.096087e-03</internalNodes><leafValues>-4.344084e-01 1.276152e-01</leafValues></_>
<_><internalNodes>0 -1 113 4.909576e-03</internalNodes><leafValues>8.130325e-02 -5.616661e-01</leafValues></_>
<_><internalNodes>0 -1 114 -1.174495e-02</internalNodes><leafValues>-7.115138e-01 4.462705e-02</leafValues></_>
<_><internalNodes>0 -1 115 -6.116353e-03</internalNodes><leafValues>3.086463e-01 -1.335230e-01</leafValues></_>
<_><internalNodes>0 -1 116 6.177583e-02</internalNodes><leafValues>-7.690639e-02 4.856683e-01</leafValues></_>
<_><internalNodes>0 -1 117 -1.109348e-02</internalNodes><leafValues>4.100613e-01 -9.023118e-02</leafValues></_>
<_><internalNodes>0 -1 118 -1.663445e-01</internalNodes><leafValues>3.469248e-01 -1.184166e-01</leafValues></_>
<_><internalNodes>0 -1 119 2.235339e-02</internalNodes><leafValues>7.004951e-02 -5.444003e-01</leafValues></_>
<_><internalNodes>0 -1 120 6.942432e-03</internalNodes><leafValues>-2.132377e-01 1.630845e-01</leafValues></_>
<_><internalNodes>0 -1 121 -1.530165e-02</internalNodes><leafValues>-6.925658e-01 4.915061e-02</leafValues></_>
<_><internalNodes>0 -1 122 -1.207230e-02</internalNodes><leafValues>-4.499344e-01 6.975077e-02</leafValues></_>
<_><internalNodes>0 -1 123 2.039426e-02</internalNodes><leafValues>4.329449e-02 -7.035509e-01</leafValues></_>
<_><internalNodes>0 -1 124 -1.989951e-02</internalNodes><leafValues>-6.978542e-01 3.949865e-02</leafValues></_>
<_><internalNodes>0 -1 125 -4.618528e-04</internalNodes><leafValues>6.856730e-02 -3.513303e-01</leafValues></_>
<_><internalNodes>0 -1 126 -2.585489e-02</internalNodes><leafValues>-7.250638e-01 3.167243e-02</leafValues></_>
<_><internalNodes>0 -1 127 8.937664e-02</internalNodes><leafValues>-4.471258e-02 6.480208e-01</leafValues></_>
<_><internalNodes>0 -1 128 -5.100093e-02</internalNodes><leafValues>1.071674e-01 -3.066168e-01</leafValues></_>
<_><internalNodes>0 -1 129 -7.787330e-03</internalNodes><leafValues>2.310887e-01 -1.310113e-01</leafValues></_>
<_><internalNodes>0 -1 129 1.459176e-02</internalNodes><leafValues>-8.372409e-02 3.790413e-01</leafValues></_>
<_><internalNodes>0 -1 131 1.554466e-02</internalNodes><leafValues>5.971944e-02 -4.839840e-01</leafValues></_>
<_><internalNodes>0 -1 132 -2.995197e-02</internalNodes><leafValues>-5.500407e-01 4.385755e-02</leafValues></_>
<_><internalNodes>0 -1 133 -1.476217e-02</internalNodes><leafValues>3.374245e-01 -9.190728e-02</leafValues></_>
<_><internalNodes>0 -1 134 -5.754785e-02</internalNodes><leafValues>-7.645283e-01 3.718092e-02</leafValues></_>
<_><internalNodes>0 -1 135 1.900041e-02</internalNodes><leafValues>3.600798e-02 -6.225369e-01</leafValues></_>
<_><internalNodes>0 -1 135 -1.128622e-02</internalNodes><leafValues>-5.624605e-01 3.615770e-02</leafValues></_>
<_><internalNodes>0 -1 137 -2.597770e-02</internalNodes><leafValues>-5.865236e-01 3.858530e-02</leafValues></_>
<_><internalNodes>0 -1 138 -2.050480e-02</internalNodes><leafValues>2.825669e-01 -8.989529e-02</leafValues></_>
<_><internalNodes>0 -1 139 -4.068696e-03</internalNodes><leafValues>2.000835e-01 -2.009418e-01</leafValues></_>
<_><internalNodes>0 -1 140 9.595319e-03</internalNodes><leafValues>5.370126e-02 -4.792542e-01</leafValues></_>
<_><internalNodes>0 -1 32 6.333659e-02</internalNodes><leafValues>-5.210953e-02 5.046223e-01</leafValues></_>
<_><internalNodes>0 -1 142 -1.600139e-01</internalNodes><leafValues>-8.371472e-01 3.405886e-02</leafValues></_>
<_><internalNodes>0 -1 143 -2.544762e-02</internalNodes><leafValues>-5.456002e-01 3.504390e-02</leafValues></_>
<_><internalNodes>0 -1 144 -6.068085e-02</internalNodes><leafValues>1.661111e-01 -1.397835e-01</leafValues></_>
<_><internalNodes>0 -1 145 -1.185135e-01</internalNodes><leafValues>-7.642025e-01 3.101148e-02</leafValues></_>
<_><internalNodes>0 -1 146 9.930742e-03</internalNodes><leafValues>3.709417e-02 -5.227081e-01</leafValues></_>
<_><internalNodes>0 -1 147 5.356589e-03</internalNodes><leafValues>6.685313e-02 -3.296649e-01</leafValues></_>
<_><internalNodes>0 -1 42 -6.278442e-03</internalNodes><leafValues>1.462533e-01 -1.668301e-01</leafValues></_>
<_><internalNodes>0 -1 15 -2.901709e-02</internalNodes><leafValues>2.958877e-01 -1.075968e-01</leafValues></_>
<_><internalNodes>0 -1 150 -1.579230e-02</internalNodes><leafValues>-3.615397e-01 6.407534e-02</leafValues></_>
<_><internalNodes>0 -1 151 -4.608156e-02</internalNodes><leafValues>-7.708104e-01 2.551847e-02</leafValues></_>
<_><internalNodes>0 -1 152 -7.959202e-02</internalNodes><leafValues>-5.291955e-01 3.403548e-02</leafValues></_>
<_><internalNodes>0 -1 153 5.582572e-02</internalNodes><leafValues>-6.274414e-02 3.889950e-01</leafValues></_>
<_><internalNodes>0 -1 154 -1.392187e-02</internalNodes><leafValues>1.879107e-01 -1.290959e-01</leafValues></_>
<_><internalNodes>0 -1 155 4.372932e-03</internalNodes><leafValues>5.578752e-02 -3.831673e-01</leafValues></_>
<_><internalNodes>0 -1 156 -3.725131e-03</internalNodes><leafValues>2.652722e-01 -8.233008e-02</leafValues></_>
<_><internalNodes>0 -1 157 8.627118e-02</internalNodes><leafValues>2.643195e-02 -7.931560e-01</leafValues></_>
<_><internalNodes>0 -1 158 -1.022022e-01</internalNodes><leafValues>-7.105430e-01 2.224865e-02</leafValues></_>
<_><internalNodes>0 -1 159 -9.960902e-02</internalNodes><leafValues>2.734871e-01 -7.229414e-02</leafValues></_>
<_><internalNodes>0 -1 160 -2.084681e-03</internalNodes><leafValues>2.671908e-01 -8.347561e-02</leafValues></_>
<_><internalNodes>0 -1 161 -3.225675e-02</internalNodes><leafValues>1.428516e-01 -1.168780e-01</leafValues></_>
<_><internalNodes>0 -1 162 -1.627830e-01</internalNodes><leafValues>2.309800e-01 -7.606066e-02</leafValues></_>
<_><internalNodes>0 -1 163 -2.052622e-02</internalNodes><leafValues>1.198214e-01 -1.549047e-01</leafValues></_>
<_><internalNodes>0 -1 164 -1.692617e-02</internalNodes><leafValues>1.533756e-01 -1.282760e-01</leafValues></_>
<_><internalNodes>0 -1 114 5.555918e-02</internalNodes><leafValues>3.115039e-02 -6.865083e-01</leafValues></_>
<_><internalNodes>0 -1 166 1.099238e-02</internalNodes><leafValues>4.181318e-02 -4.190949e-01</leafValues></_>
<_><internalNodes>0 -1 167 4.024820e-02</internalNodes><leafValues>2.960954e-02 -5.290020e-01</leafValues></_>
<_><internalNodes>0 -1 168 -1.677841e-02</internalNodes><leafValues>-6.758523e-01 2.199508e-02</leafValues></_>
<_><internalNodes>0 -1 169 7.855181e-02</internalNodes><leafValues>1.875333e-02 -6.917369e-01</leafValues></_>
<_><internalNodes>0 -1 170 1.495301e-02</internalNodes><leafValues>-5.332292e-02 3.385316e-01</leafValues></_>
<_><internalNodes>0 -1 171 6.226909e-03</internalNodes><leafValues>-1.381481e-01 1.202093e-01</leafValues></_>
<_><internalNodes>0 -1 172 -1.513694e-01</internalNodes><leafValues>2.124886e-01 -8.765291e-02</leafValues></_>
<_><internalNodes>0 -1 118 -3.192422e-03</internalNodes><leafValues>-7.001974e-02 2.665174e-01</leafValues></_>
<_><internalNodes>0 -1 174 2.274617e-02</internalNodes><leafValues>2.431576e-02 -6.677059e-01</leafValues></_>
<_><internalNodes>0 -1 124 1.869224e-02</internalNodes><leafValues>1.982933e-02 -6.516460e-01</leafValues></_>
<_><internalNodes>0 -1 176 1.403637e-02</internalNodes><leafValues>-8.154774e-02 2.035435e-01</leafValues></_>
<_><internalNodes>0 -1 177 -2.398476e-02</internalNodes><leafValues>1.120004e-01 -1.537293e-01</leafValues></_>
<_><internalNodes>0 -1 178 -1.104565e-01</internalNodes><leafValues>-3.625554e-01 4.374282e-02</leafValues></_>
<_><internalNodes>0 -1 179 -1.192464e-02</internalNodes><leafValues>3.346009e-01 -4.976354e-02</leafValues></_>
<_><internalNodes>0 -1 180 -9.933670e-03</internalNodes><leafValues>-7.255924e-01 2.301173e-02</leafValues></_>
<_><internalNodes>0 -1 181 3.049173e-02</internalNodes><leafValues>1.616963e-02 -7.074313e-01</leafValues></_>
<_><internalNodes>0 -1 182 -3.750795e-02</internalNodes><leafValues>2.300664e-01 -6.419292e-02</leafValues></_>
<_><internalNodes>0 -1 183 3.670493e-01</internalNodes><leafValues>2.401695e-02 -6.952099e-01</leafValues></_>
<_><internalNodes>0 -1 184 5.015819e-03</internalNodes><leafValues>-8.138067e-02 2.056136e-01</leafValues></_>
<_><internalNodes>0 -1 185 1.044954e-02</internalNodes><leafValues>3.061861e-02 -5.141006e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.698489e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 186 -7.011874e-02</internalNodes><leafValues>1.957795e-01 -4.380243e-01</leafValues></_>
<_><internalNodes>0 -1 187 -2.522001e-01</internalNodes><leafValues>1.798733e-01 -4.020605e-01</leafValues></_>
<_><internalNodes>0 -1 188 -1.686448e-02</internalNodes><leafValues>2.871376e-01 -2.047887e-01</leafValues></_>
<_><internalNodes>0 -1 189 6.294267e-02</internalNodes><leafValues>-1.173612e-01 3.617585e-01</leafValues></_>
<_><internalNodes>0 -1 190 -4.571955e-02</internalNodes><leafValues>4.223907e-01 -9.687956e-02</leafValues></_>
<_><internalNodes>0 -1 191 2.353967e-03</internalNodes><leafValues>-2.848849e-01 1.372989e-01</leafValues></_>
<_><internalNodes>0 -1 192 -1.576103e-02</internalNodes><leafValues>-4.791517e-01 6.774087e-02</leafValues></_>
<_><internalNodes>0 -1 193 2.094600e-02</internalNodes><leafValues>8.858100e-02 -4.132588e-01</leafValues></_>
<_><internalNodes>0 -1 194 4.285956e-02</internalNodes><leafValues>5.654419e-02 -5.444438e-01</leafValues></_>
<_><internalNodes>0 -1 195 -5.154970e-03</internalNodes><leafValues>-6.582383e-01 4.141364e-02</leafValues></_>
<_><internalNodes>0 -1 196 -1.397211e-02</internalNodes><leafValues>-4.283383e-01 6.132566e-02</leafValues></_>
<_><internalNodes>0 -1 197 1.476503e-02</internalNodes><leafValues>5.523662e-02 -5.009706e-01</leafValues></_>
<_><internalNodes>0 -1 198 9.102653e-03</internalNodes><leafValues>-7.736925e-02 3.476147e-01</leafValues></_>
<_><internalNodes>0 -1 199 2.180042e-02</internalNodes><leafValues>6.272329e-02 -4.626950e-01</leafValues></_>
<_><internalNodes>0 -1 200 3.427357e-03</internalNodes><leafValues>4.736909e-02 -4.781701e-01</leafValues></_>
<_><internalNodes>0 -1 201 -1.782842e-02</internalNodes><leafValues>-4.560939e-01 4.928161e-02</leafValues></_>
<_><internalNodes>0 -1 202 -2.462149e-02</internalNodes><leafValues>-5.998014e-01 3.804119e-02</leafValues></_>
<_><internalNodes>0 -1 203 -2.223240e-02</internalNodes><leafValues>2.066553e-01 -1.396988e-01</leafValues></_>
<_><internalNodes>0 -1 204 2.199675e-02</internalNodes><leafValues>-8.217112e-02 3.290860e-01</leafValues></_>
<_><internalNodes>0 -1 205 -7.964781e-02</internalNodes><leafValues>-5.987475e-01 4.701968e-02</leafValues></_>
<_><internalNodes>0 -1 206 8.805449e-02</internalNodes><leafValues>-1.318623e-01 1.834743e-01</leafValues></_>
<_><internalNodes>0 -1 207 -7.097848e-03</internalNodes><leafValues>1.051525e-01 -2.360994e-01</leafValues></_>
<_><internalNodes>0 -1 208 -3.116711e-02</internalNodes><leafValues>-7.717558e-01 2.807148e-02</leafValues></_>
<_><internalNodes>0 -1 189 -4.091014e-02</internalNodes><leafValues>2.477787e-01 -9.424037e-02</leafValues></_>
<_><internalNodes>0 -1 210 3.980076e-03</internalNodes><leafValues>6.360682e-02 -3.923546e-01</leafValues></_>
<_><internalNodes>0 -1 211 -2.299113e-02</internalNodes><leafValues>-5.284555e-01 3.796479e-02</leafValues></_>
<_><internalNodes>0 -1 212 -7.064910e-02</internalNodes><leafValues>2.356240e-01 -1.004265e-01</leafValues></_>
<_><internalNodes>0 -1 213 2.130000e-02</internalNodes><leafValues>3.962327e-02 -5.686019e-01</leafValues></_>
<_><internalNodes>0 -1 214 -1.370848e-02</internalNodes><leafValues>-6.884652e-01 2.469436e-02</leafValues></_>
<_><internalNodes>0 -1 215 8.347000e-02</internalNodes><leafValues>6.474356e-02 -2.873056e-01</leafValues></_>
<_><internalNodes>0 -1 216 7.446117e-04</internalNodes><leafValues>-2.433985e-01 9.445618e-02</leafValues></_>
<_><internalNodes>0 -1 217 4.131468e-02</internalNodes><leafValues>-5.738298e-02 3.954724e-01</leafValues></_>
<_><internalNodes>0 -1 218 -9.928830e-02</internalNodes><leafValues>1.570621e-01 -1.643608e-01</leafValues></_>
<_><internalNodes>0 -1 219 3.672264e-02</internalNodes><leafValues>4.682519e-02 -4.592972e-01</leafValues></_>
<_><internalNodes>0 -1 220 -4.619211e-03</internalNodes><leafValues>2.822894e-01 -7.627415e-02</leafValues></_>
<_><internalNodes>0 -1 221 1.187054e-02</internalNodes><leafValues>4.713552e-02 -4.315200e-01</leafValues></_>
<_><internalNodes>0 -1 222 -2.624943e-03</internalNodes><leafValues>-3.436258e-01 5.245960e-02</leafValues></_>
<_><internalNodes>0 -1 223 1.129978e-02</internalNodes><leafValues>3.452591e-02 -4.875256e-01</leafValues></_>
<_><internalNodes>0 -1 224 1.536088e-02</internalNodes><leafValues>6.653557e-02 -2.727376e-01</leafValues></_>
<_><internalNodes>0 -1 225 -1.441126e-01</internalNodes><leafValues>-4.093743e-01 4.179116e-02</leafValues></_>
<_><internalNodes>0 -1 226 5.264166e-04</internalNodes><leafValues>7.981568e-02 -2.195584e-01</leafValues></_>
<_><internalNodes>0 -1 71 -3.916288e-02</internalNodes><leafValues>-4.845502e-01 3.470925e-02</leafValues></_>
<_><internalNodes>0 -1 228 -7.013229e-03</internalNodes><leafValues>-3.085464e-01 5.734232e-02</leafValues></_>
<_><internalNodes>0 -1 229 1.768496e-02</internalNodes><leafValues>4.122010e-02 -3.988742e-01</leafValues></_>
<_><internalNodes>0 -1 230 -4.694570e-02</internalNodes><leafValues>2.959341e-01 -5.910039e-02</leafValues></_>
<_><internalNodes>0 -1 231 2.492384e-02</internalNodes><leafValues>-9.875805e-02 2.386305e-01</leafValues></_>
<_><internalNodes>0 -1 232 -9.304497e-01</internalNodes><leafValues>4.198226e-01 -4.729875e-02</leafValues></_>
<_><internalNodes>0 -1 233 2.314166e-02</internalNodes><leafValues>-4.492463e-02 3.618739e-01</leafValues></_>
<_><internalNodes>0 -1 234 -2.068424e-02</internalNodes><leafValues>-6.473451e-01 2.571558e-02</leafValues></_>
<_><internalNodes>0 -1 235 3.954463e-02</internalNodes><leafValues>1.997413e-02 -6.691155e-01</leafValues></_>
<_><internalNodes>0 -1 236 -3.242767e-02</internalNodes><leafValues>-3.758646e-01 3.936382e-02</leafValues></_>
<_><internalNodes>0 -1 237 -1.126416e-01</internalNodes><leafValues>-4.513520e-01 3.377414e-02</leafValues></_>
<_><internalNodes>0 -1 238 -3.526961e-02</internalNodes><leafValues>1.321828e-01 -1.172264e-01</leafValues></_>
<_><internalNodes>0 -1 239 -3.983355e-02</internalNodes><leafValues>-3.200203e-01 4.461394e-02</leafValues></_>
<_><internalNodes>0 -1 240 2.370394e-04</internalNodes><leafValues>-8.749785e-02 2.171787e-01</leafValues></_>
<_><internalNodes>0 -1 241 -2.250685e-02</internalNodes><leafValues>-6.370344e-01 2.330199e-02</leafValues></_>
<_><internalNodes>0 -1 242 5.805032e-02</internalNodes><leafValues>1.691507e-02 -6.551316e-01</leafValues></_>
<_><internalNodes>0 -1 243 -7.883381e-02</internalNodes><leafValues>-6.298922e-01 1.831179e-02</leafValues></_>
<_><internalNodes>0 -1 244 -4.018765e-02</internalNodes><leafValues>1.788562e-01 -8.260271e-02</leafValues></_>
<_><internalNodes>0 -1 245 -1.301751e-02</internalNodes><leafValues>-4.204724e-01 3.520481e-02</leafValues></_>
<_><internalNodes>0 -1 246 7.149513e-03</internalNodes><leafValues>-5.004581e-02 2.820511e-01</leafValues></_>
<_><internalNodes>0 -1 247 -2.151105e-02</internalNodes><leafValues>1.947284e-01 -7.404171e-02</leafValues></_>
<_><internalNodes>0 -1 248 -2.034020e-02</internalNodes><leafValues>-1.660985e-01 7.744271e-02</leafValues></_>
<_><internalNodes>0 -1 133 8.837236e-03</internalNodes><leafValues>-5.100524e-02 2.826374e-01</leafValues></_>
<_><internalNodes>0 -1 250 -1.840708e-03</internalNodes><leafValues>-2.356901e-01 5.291899e-02</leafValues></_>
<_><internalNodes>0 -1 58 -9.325708e-03</internalNodes><leafValues>1.891835e-01 -6.555960e-02</leafValues></_>
<_><internalNodes>0 -1 252 -1.706898e-02</internalNodes><leafValues>1.445223e-01 -1.146621e-01</leafValues></_>
<_><internalNodes>0 -1 253 -2.678690e-02</internalNodes><leafValues>-5.852258e-01 2.517406e-02</leafValues></_>
<_><internalNodes>0 -1 211 1.357720e-02</internalNodes><leafValues>3.325068e-02 -3.350158e-01</leafValues></_>
<_><internalNodes>0 -1 255 -3.440642e-03</internalNodes><leafValues>1.975038e-01 -6.300588e-02</leafValues></_>
<_><internalNodes>0 -1 256 4.321093e-02</internalNodes><leafValues>3.157001e-02 -4.011475e-01</leafValues></_>
<_><internalNodes>0 -1 257 -1.988606e-02</internalNodes><leafValues>-6.797498e-01 1.749753e-02</leafValues></_>
<_><internalNodes>0 -1 258 -9.573440e-03</internalNodes><leafValues>-2.150204e-01 5.357389e-02</leafValues></_>
<_><internalNodes>0 -1 259 2.220661e-02</internalNodes><leafValues>1.837283e-02 -6.260278e-01</leafValues></_>
<_><internalNodes>0 -1 260 -2.435350e-02</internalNodes><leafValues>-5.675571e-01 1.871423e-02</leafValues></_>
<_><internalNodes>0 -1 261 -8.315443e-03</internalNodes><leafValues>1.431639e-01 -8.687041e-02</leafValues></_>
<_><internalNodes>0 -1 33 1.878728e-02</internalNodes><leafValues>-6.991470e-02 1.794715e-01</leafValues></_>
<_><internalNodes>0 -1 263 -3.928414e-02</internalNodes><leafValues>8.597194e-02 -1.206094e-01</leafValues></_>
<_><internalNodes>0 -1 264 -1.649398e-01</internalNodes><leafValues>1.467377e-01 -9.959991e-02</leafValues></_>
<_><internalNodes>0 -1 265 -7.568722e-03</internalNodes><leafValues>3.866375e-01 -3.024399e-02</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.584568e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 266 1.583598e-02</internalNodes><leafValues>-4.047679e-01 2.083706e-01</leafValues></_>
<_><internalNodes>0 -1 267 -4.010097e-02</internalNodes><leafValues>-3.850498e-01 1.487378e-01</leafValues></_>
<_><internalNodes>0 -1 268 -1.321328e-01</internalNodes><leafValues>2.043381e-01 -2.548405e-01</leafValues></_>
<_><internalNodes>0 -1 269 7.867808e-03</internalNodes><leafValues>1.001779e-01 -4.285764e-01</leafValues></_>
<_><internalNodes>0 -1 21 3.624626e-03</internalNodes><leafValues>-3.869314e-01 1.081517e-01</leafValues></_>
<_><internalNodes>0 -1 271 4.437084e-02</internalNodes><leafValues>-1.160606e-01 4.052952e-01</leafValues></_>
<_><internalNodes>0 -1 272 1.290048e-02</internalNodes><leafValues>7.031120e-02 -5.461017e-01</leafValues></_>
<_><internalNodes>0 -1 273 -3.053400e-02</internalNodes><leafValues>3.358482e-01 -8.942586e-02</leafValues></_>
<_><internalNodes>0 -1 274 8.670503e-03</internalNodes><leafValues>5.895764e-02 -4.742668e-01</leafValues></_>
<_><internalNodes>0 -1 275 -4.774070e-03</internalNodes><leafValues>1.334109e-01 -2.526022e-01</leafValues></_>
<_><internalNodes>0 -1 276 -1.693387e-02</internalNodes><leafValues>-5.068704e-01 6.026799e-02</leafValues></_>
<_><internalNodes>0 -1 116 4.207318e-02</internalNodes><leafValues>-1.067079e-01 3.359904e-01</leafValues></_>
<_><internalNodes>0 -1 278 7.982460e-02</internalNodes><leafValues>-9.297431e-02 3.336007e-01</leafValues></_>
<_><internalNodes>0 -1 279 -1.241760e-03</internalNodes><leafValues>9.412550e-02 -3.022378e-01</leafValues></_>
<_><internalNodes>0 -1 280 -1.035993e-02</internalNodes><leafValues>-7.790546e-01 2.554967e-02</leafValues></_>
<_><internalNodes>0 -1 281 2.487363e-02</internalNodes><leafValues>-7.347241e-02 3.061917e-01</leafValues></_>
<_><internalNodes>0 -1 282 -2.703963e-02</internalNodes><leafValues>2.755733e-01 -8.387587e-02</leafValues></_>
<_><internalNodes>0 -1 283 -1.857307e-02</internalNodes><leafValues>-4.361608e-01 4.836795e-02</leafValues></_>
<_><internalNodes>0 -1 284 2.176329e-03</internalNodes><leafValues>6.148308e-02 -3.323492e-01</leafValues></_>
<_><internalNodes>0 -1 285 -1.400628e-01</internalNodes><leafValues>-7.094534e-01 2.596909e-02</leafValues></_>
<_><internalNodes>0 -1 286 -7.158240e-03</internalNodes><leafValues>-3.034654e-01 5.809330e-02</leafValues></_>
<_><internalNodes>0 -1 287 -1.879106e-02</internalNodes><leafValues>2.306133e-01 -8.383184e-02</leafValues></_>
<_><internalNodes>0 -1 288 -1.156551e-02</internalNodes><leafValues>-4.761017e-01 3.933803e-02</leafValues></_>
<_><internalNodes>0 -1 289 5.033755e-02</internalNodes><leafValues>2.448177e-02 -6.920086e-01</leafValues></_>
<_><internalNodes>0 -1 290 -1.751884e-02</internalNodes><leafValues>8.349352e-02 -2.040823e-01</leafValues></_>
<_><internalNodes>0 -1 120 1.064664e-02</internalNodes><leafValues>-1.194796e-01 1.411693e-01</leafValues></_>
<_><internalNodes>0 -1 292 -6.284066e-03</internalNodes><leafValues>-4.818353e-01 3.532782e-02</leafValues></_>
<_><internalNodes>0 -1 127 5.372094e-02</internalNodes><leafValues>-3.979691e-02 4.278868e-01</leafValues></_>
<_><internalNodes>0 -1 217 -3.769072e-02</internalNodes><leafValues>1.176923e-01 -1.888917e-01</leafValues></_>
<_><internalNodes>0 -1 295 1.042840e-01</internalNodes><leafValues>-3.211808e-02 5.780286e-01</leafValues></_>
<_><internalNodes>0 -1 296 3.058759e-02</internalNodes><leafValues>3.639194e-02 -4.648472e-01</leafValues></_>
<_><internalNodes>0 -1 297 2.237071e-03</internalNodes><leafValues>5.832722e-02 -2.453656e-01</leafValues></_>
<_><internalNodes>0 -1 298 9.455010e-03</internalNodes><leafValues>-8.595341e-02 1.893636e-01</leafValues></_>
<_><internalNodes>0 -1 299 2.559365e-02</internalNodes><leafValues>5.333659e-02 -2.513057e-01</leafValues></_>
<_><internalNodes>0 -1 300 -2.832421e-02</internalNodes><leafValues>-6.100909e-01 2.192253e-02</leafValues></_>
<_><internalNodes>0 -1 301 -5.695814e-02</internalNodes><leafValues>-4.495257e-01 2.920173e-02</leafValues></_>
<_><internalNodes>0 -1 302 1.477020e-02</internalNodes><leafValues>-3.472415e-02 4.187449e-01</leafValues></_>
<_><internalNodes>0 -1 303 -2.323732e-02</internalNodes><leafValues>1.298400e-01 -1.096215e-01</leafValues></_>
<_><internalNodes>0 -1 304 -3.424901e-02</internalNodes><leafValues>2.145556e-01 -7.503842e-02</leafValues></_>
<_><internalNodes>0 -1 305 -3.979150e-02</internalNodes><leafValues>-5.841274e-01 2.601724e-02</leafValues></_>
<_><internalNodes>0 -1 306 -4.590770e-02</internalNodes><leafValues>-4.525531e-01 3.077363e-02</leafValues></_>
<_><internalNodes>0 -1 84 1.120362e-02</internalNodes><leafValues>2.941921e-02 -4.644969e-01</leafValues></_>
<_><internalNodes>0 -1 308 -3.214294e-03</internalNodes><leafValues>-2.713848e-01 5.430493e-02</leafValues></_>
<_><internalNodes>0 -1 309 -2.439979e-03</internalNodes><leafValues>9.473000e-02 -1.591934e-01</leafValues></_>
<_><internalNodes>0 -1 310 7.521015e-03</internalNodes><leafValues>-1.269428e-01 1.277427e-01</leafValues></_>
<_><internalNodes>0 -1 311 2.138122e-02</internalNodes><leafValues>2.561203e-02 -6.297818e-01</leafValues></_>
<_><internalNodes>0 -1 312 3.012287e-03</internalNodes><leafValues>-1.037849e-01 1.268547e-01</leafValues></_>
<_><internalNodes>0 -1 313 -2.288992e-01</internalNodes><leafValues>2.457676e-01 -6.812622e-02</leafValues></_>
<_><internalNodes>0 -1 314 -2.735624e-02</internalNodes><leafValues>1.966083e-01 -6.804394e-02</leafValues></_>
<_><internalNodes>0 -1 315 -5.384265e-02</internalNodes><leafValues>3.616659e-01 -3.993956e-02</leafValues></_>
<_><internalNodes>0 -1 287 1.144043e-02</internalNodes><leafValues>-5.035139e-02 3.084657e-01</leafValues></_>
<_><internalNodes>0 -1 317 -8.083633e-02</internalNodes><leafValues>-4.248170e-01 3.339751e-02</leafValues></_>
<_><internalNodes>0 -1 318 -3.899755e-02</internalNodes><leafValues>-5.802814e-01 1.874627e-02</leafValues></_>
<_><internalNodes>0 -1 319 -4.563251e-03</internalNodes><leafValues>8.641806e-02 -1.501663e-01</leafValues></_>
<_><internalNodes>0 -1 320 1.063457e-02</internalNodes><leafValues>-5.233961e-02 2.331077e-01</leafValues></_>
<_><internalNodes>0 -1 321 2.629312e-02</internalNodes><leafValues>2.157870e-02 -5.443417e-01</leafValues></_>
<_><internalNodes>0 -1 322 2.208299e-01</internalNodes><leafValues>-2.377577e-02 5.765206e-01</leafValues></_>
<_><internalNodes>0 -1 323 -1.568505e-03</internalNodes><leafValues>5.914287e-02 -2.113132e-01</leafValues></_>
<_><internalNodes>0 -1 324 -3.005064e-02</internalNodes><leafValues>-5.768241e-01 1.936204e-02</leafValues></_>
<_><internalNodes>0 -1 325 -6.996972e-03</internalNodes><leafValues>-1.427314e-01 7.700172e-02</leafValues></_>
<_><internalNodes>0 -1 326 -2.117569e-02</internalNodes><leafValues>-5.871780e-01 1.950004e-02</leafValues></_>
<_><internalNodes>0 -1 327 2.468016e-03</internalNodes><leafValues>7.416212e-02 -1.500195e-01</leafValues></_>
<_><internalNodes>0 -1 328 -1.660859e-01</internalNodes><leafValues>1.580948e-01 -7.399492e-02</leafValues></_>
<_><internalNodes>0 -1 329 -4.663763e-03</internalNodes><leafValues>2.495968e-01 -4.743695e-02</leafValues></_>
<_><internalNodes>0 -1 284 -1.538311e-02</internalNodes><leafValues>-6.757740e-01 2.012515e-02</leafValues></_>
<_><internalNodes>0 -1 297 1.183538e-02</internalNodes><leafValues>1.659516e-02 -5.726601e-01</leafValues></_>
<_><internalNodes>0 -1 332 -1.586057e-04</internalNodes><leafValues>5.758239e-02 -1.931428e-01</leafValues></_>
<_><internalNodes>0 -1 333 -3.268163e-02</internalNodes><leafValues>2.603904e-01 -5.067309e-02</leafValues></_>
<_><internalNodes>0 -1 334 -3.550075e-02</internalNodes><leafValues>-5.460832e-01 2.122428e-02</leafValues></_>
<_><internalNodes>0 -1 335 7.463571e-03</internalNodes><leafValues>8.045301e-02 -1.504204e-01</leafValues></_>
<_><internalNodes>0 -1 336 -1.811725e-02</internalNodes><leafValues>1.647344e-01 -6.768011e-02</leafValues></_>
<_><internalNodes>0 -1 337 -2.025047e-02</internalNodes><leafValues>1.519443e-01 -9.250188e-02</leafValues></_>
<_><internalNodes>0 -1 338 1.387668e-02</internalNodes><leafValues>2.068142e-02 -5.673564e-01</leafValues></_>
<_><internalNodes>0 -1 339 7.065653e-03</internalNodes><leafValues>-8.293330e-02 1.202288e-01</leafValues></_>
<_><internalNodes>0 -1 340 6.123278e-03</internalNodes><leafValues>8.525545e-02 -1.431480e-01</leafValues></_>
<_><internalNodes>0 -1 341 -1.340356e-02</internalNodes><leafValues>-2.627541e-01 4.458864e-02</leafValues></_>
<_><internalNodes>0 -1 342 -2.007497e-02</internalNodes><leafValues>-5.519670e-01 1.655925e-02</leafValues></_>
<_><internalNodes>0 -1 343 6.125224e-03</internalNodes><leafValues>-3.503062e-02 2.820099e-01</leafValues></_>
<_><internalNodes>0 -1 344 3.681865e-02</internalNodes><leafValues>3.983032e-02 -2.729640e-01</leafValues></_>
<_><internalNodes>0 -1 345 -4.326809e-03</internalNodes><leafValues>9.584925e-02 -1.100601e-01</leafValues></_>
</weakClassifiers></_>
</stages>
<features>
<_><rects><_>6 3 8 12 -1.</_><_>6 7 8 4 3.</_></rects></_>
<_><rects><_>14 9 4 2 -1.</_><_>16 9 2 2 2.</_></rects></_>
<_><rects><_>0 8 4 7 -1.</_><_>2 8 2 7 2.</_></rects></_>
<_><rects><_>3 9 2 4 -1.</_><_>3 11 2 2 2.</_></rects></_>
<_><rects><_>2 1 12 2 -1.</_><_>6 1 4 2 3.</_></rects></_>
<_><rects><_>0 1 15 4 -1.</_><_>0 3 15 2 2.</_></rects></_>
<_><rects><_>16 2 2 11 -1.</_><_>17 2 1 11 2.</_></rects></_>
<_><rects><_>0 1 12 2 -1.</_><_>4 1 4 2 3.</_></rects></_>
<_><rects><_>5 0 10 2 -1.</_><_>5 1 10 1 2.</_></rects></_>
<_><rects><_>4 10 9 4 -1.</_><_>7 10 3 4 3.</_></rects></_>
<_><rects><_>4 7 4 6 -1.</_><_>4 9 4 2 3.</_></rects></_>
<_><rects><_>1 3 12 9 -1.</_><_>1 6 12 3 3.</_></rects></_>
<_><rects><_>4 3 10 12 -1.</_><_>4 7 10 4 3.</_></rects></_>
<_><rects><_>0 7 4 5 -1.</_><_>2 7 2 5 2.</_></rects></_>
<_><rects><_>14 8 4 3 -1.</_><_>16 8 2 3 2.</_></rects></_>
<_><rects><_>4 0 9 3 -1.</_><_>7 0 3 3 3.</_></rects></_>
<_><rects><_>16 1 2 10 -1.</_><_>16 6 2 5 2.</_></rects></_>
<_><rects><_>7 0 9 4 -1.</_><_>10 0 3 4 3.</_></rects></_>
<_><rects><_>2 0 3 4 -1.</_><_>2 2 3 2 2.</_></rects></_>
<_><rects><_>1 6 5 6 -1.</_><_>1 8 5 2 3.</_></rects></_>
<_><rects><_>2 1 9 3 -1.</_><_>5 1 3 3 3.</_></rects></_>
<_><rects><_>12 10 6 2 -1.</_><_>15 10 3 2 2.</_></rects></_>
<_><rects><_>13 9 3 6 -1.</_><_>13 11 3 2 3.</_></rects></_>
<_><rects><_>5 9 9 5 -1.</_><_>8 9 3 5 3.</_></rects></_>
<_><rects><_>0 0 12 2 -1.</_><_>0 1 12 1 2.</_></rects></_>
<_><rects><_>4 0 13 4 -1.</_><_>4 2 13 2 2.</_></rects></_>
<_><rects><_>1 0 9 5 -1.</_><_>4 0 3 5 3.</_></rects></_>
<_><rects><_>0 12 12 1 -1.</_><_>4 12 4 1 3.</_></rects></_>
<_><rects><_>6 13 12 1 -1.</_><_>10 13 4 1 3.</_></rects></_>
<_><rects><_>0 10 6 2 -1.</_><_>3 10 3 2 2.</_></rects></_>
<_><rects><_>6 9 12 5 -1.</_><_>10 9 4 5 3.</_></rects></_>
<_><rects><_>16 0 2 15 -1.</_><_>16 5 2 5 3.</_></rects></_>
<_><rects><_>5 0 9 2 -1.</_><_>8 0 3 2 3.</_></rects></_>
<_><rects><_>7 0 6 3 -1.</_><_>9 0 2 3 3.</_></rects></_>
<_><rects><_>4 2 9 6 -1.</_><_>4 5 9 3 2.</_></rects></_>
<_><rects><_>2 12 10 3 -1.</_><_>2 13 10 1 3.</_></rects></_>
<_><rects><_>0 0 6 7 -1.</_><_>2 0 2 7 3.</_></rects></_>
<_><rects><_>0 3 1 10 -1.</_><_>0 8 1 5 2.</_></rects></_>
<_><rects><_>9 0 8 2 -1.</_><_>9 1 8 1 2.</_></rects></_>
<_><rects><_>16 0 2 8 -1.</_><_>17 0 1 8 2.</_></rects></_>
<_><rects><_>4 0 9 4 -1.</_><_>7 0 3 4 3.</_></rects></_>
<_><rects><_>5 1 7 14 -1.</_><_>5 8 7 7 2.</_></rects></_>
<_><rects><_>10 0 6 4 -1.</_><_>12 0 2 4 3.</_></rects></_>
<_><rects><_>11 5 7 9 -1.</_><_>11 8 7 3 3.</_></rects></_>
<_><rects><_>0 9 6 6 -1.</_><_>2 11 2 2 9.</_></rects></_>
<_><rects><_>2 3 6 9 -1.</_><_>4 6 2 3 9.</_></rects></_>
<_><rects><_>4 4 8 9 -1.</_><_>4 7 8 3 3.</_></rects></_>
<_><rects><_>0 5 9 9 -1.</_><_>3 5 3 9 3.</_></rects></_>
<_><rects><_>8 6 9 6 -1.</_><_>11 8 3 2 9.</_></rects></_>
<_><rects><_>0 0 2 14 -1.</_><_>1 0 1 14 2.</_></rects></_>
<_><rects><_>0 1 17 4 -1.</_><_>0 3 17 2 2.</_></rects></_>
<_><rects><_>6 0 9 2 -1.</_><_>6 1 9 1 2.</_></rects></_>
<_><rects><_>4 5 2 9 -1.</_><_>4 8 2 3 3.</_></rects></_>
<_><rects><_>12 3 6 4 -1.</_><_>14 3 2 4 3.</_></rects></_>
<_><rects><_>6 9 6 6 -1.</_><_>8 9 2 6 3.</_></rects></_>
<_><rects><_>0 13 12 1 -1.</_><_>4 13 4 1 3.</_></rects></_>
<_><rects><_>14 8 4 7 -1.</_><_>16 8 2 7 2.</_></rects></_>
<_><rects><_>6 10 12 5 -1.</_><_>10 10 4 5 3.</_></rects></_>
<_><rects><_>6 0 6 2 -1.</_><_>8 0 2 2 3.</_></rects></_>
<_><rects><_>6 2 4 3 -1.</_><_>8 2 2 3 2.</_></rects></_>
<_><rects><_>5 1 8 1 -1.</_><_>9 1 4 1 2.</_></rects></_>
<_><rects><_>5 1 6 8 -1.</_><_>5 5 6 4 2.</_></rects></_>
<_><rects><_>0 0 1 9 -1.</_><_>0 3 1 3 3.</_></rects></_>
<_><rects><_>14 6 4 4 -1.</_><_>16 6 2 4 2.</_></rects></_>
<_><rects><_>1 7 15 6 -1.</_><_>6 9 5 2 9.</_></rects></_>
<_><rects><_>0 4 6 6 -1.</_><_>2 4 2 6 3.</_></rects></_>
<_><rects><_>16 5 2 4 -1.</_><_>16 7 2 2 2.</_></rects></_>
<_><rects><_>0 13 17 2 -1.</_><_>0 14 17 1 2.</_></rects></_>
<_><rects><_>1 0 10 6 -1.</_><_>1 2 10 2 3.</_></rects></_>
<_><rects><_>3 0 15 4 -1.</_><_>3 2 15 2 2.</_></rects></_>
<_><rects><_>12 14 6 1 -1.</_><_>15 14 3 1 2.</_></rects></_>
<_><rects><_>8 10 9 2 -1.</_><_>11 10 3 2 3.</_></rects></_>
<_><rects><_>5 9 8 2 -1.</_><_>9 9 4 2 2.</_></rects></_>
<_><rects><_>4 0 6 2 -1.</_><_>6 0 2 2 3.</_></rects></_>
<_><rects><_>4 0 6 6 -1.</_><_>6 0 2 6 3.</_></rects></_>
<_><rects><_>11 10 6 2 -1.</_><_>11 11 6 1 2.</_></rects></_>
<_><rects><_>5 3 3 12 -1.</_><_>5 9 3 6 2.</_></rects></_>
<_><rects><_>17 4 1 9 -1.</_><_>17 7 1 3 3.</_></rects></_>
<_><rects><_>3 7 12 8 -1.</_><_>7 7 4 8 3.</_></rects></_>
<_><rects><_>1 12 4 2 -1.</_><_>3 12 2 2 2.</_></rects></_>
<_><rects><_>1 10 9 2 -1.</_><_>4 10 3 2 3.</_></rects></_>
<_><rects><_>0 0 2 15 -1.</_><_>0 5 2 5 3.</_></rects></_>
<_><rects><_>1 9 3 6 -1.</_><_>1 11 3 2 3.</_></rects></_>
<_><rects><_>16 1 2 6 -1.</_><_>16 4 2 3 2.</_></rects></_>
<_><rects><_>0 4 1 8 -1.</_><_>0 8 1 4 2.</_></rects></_>
<_><rects><_>0 4 1 8 -1.</_><_>0 8 1 4 2.</_></rects></_>
<_><rects><_>11 4 6 3 -1.</_><_>13 4 2 3 3.</_></rects></_>
<_><rects><_>14 0 4 2 -1.</_><_>16 0 2 2 2.</_></rects></_>
<_><rects><_>13 0 4 2 -1.</_><_>13 1 4 1 2.</_></rects></_>
<_><rects><_>14 11 4 3 -1.</_><_>16 11 2 3 2.</_></rects></_>
<_><rects><_>1 1 10 6 -1.</_><_>1 3 10 2 3.</_></rects></_>
<_><rects><_>6 10 9 2 -1.</_><_>9 10 3 2 3.</_></rects></_>
<_><rects><_>1 0 13 6 -1.</_><_>1 3 13 3 2.</_></rects></_>
<_><rects><_>3 0 3 6 -1.</_><_>3 2 3 2 3.</_></rects></_>
<_><rects><_>0 8 14 5 -1.</_><_>7 8 7 5 2.</_></rects></_>
<_><rects><_>8 11 2 4 -1.</_><_>8 13 2 2 2.</_></rects></_>
<_><rects><_>9 5 9 9 -1.</_><_>12 5 3 9 3.</_></rects></_>
<_><rects><_>5 9 12 1 -1.</_><_>11 9 6 1 2.</_></rects></_>
<_><rects><_>2 2 6 2 -1.</_><_>4 2 2 2 3.</_></rects></_>
<_><rects><_>1 1 9 1 -1.</_><_>4 1 3 1 3.</_></rects></_>
<_><rects><_>15 3 3 3 -1.</_><_>16 3 1 3 3.</_></rects></_>
<_><rects><_>4 9 6 6 -1.</_><_>6 9 2 6 3.</_></rects></_>
<_><rects><_>12 9 6 6 -1.</_><_>12 11 6 2 3.</_></rects></_>
<_><rects><_>8 0 4 8 -1.</_><_>8 4 4 4 2.</_></rects></_>
<_><rects><_>11 6 3 6 -1.</_><_>11 9 3 3 2.</_></rects></_>
<_><rects><_>1 1 10 6 -1.</_><_>1 3 10 2 3.</_></rects></_>
<_><rects><_>3 6 12 6 -1.</_><_>3 8 12 2 3.</_></rects></_>
<_><rects><_>0 9 4 2 -1.</_><_>2 9 2 2 2.</_></rects></_>
<_><rects><_>3 2 12 1 -1.</_><_>7 2 4 1 3.</_></rects></_>
<_><rects><_>13 2 3 12 -1.</_><_>13 6 3 4 3.</_></rects></_>
<_><rects><_>17 9 1 6 -1.</_><_>17 12 1 3 2.</_></rects></_>
<_><rects><_>16 1 2 13 -1.</_><_>17 1 1 13 2.</_></rects></_>
<_><rects><_>0 13 6 1 -1.</_><_>3 13 3 1 2.</_></rects></_>
<_><rects><_>12 0 4 2 -1.</_><_>12 1 4 1 2.</_></rects></_>
<_><rects><_>13 9 4 6 -1.</_><_>15 9 2 6 2.</_></rects></_>
<_><rects><_>0 6 2 3 -1.</_><_>1 6 1 3 2.</_></rects></_>
<_><rects><_>7 1 9 3 -1.</_><_>10 1 3 3 3.</_></rects></_>
<_><rects><_>8 0 2 7 -1.</_><_>9 0 1 7 2.</_></rects></_>
<_><rects><_>5 2 9 6 -1.</_><_>5 5 9 3 2.</_></rects></_>
<_><rects><_>15 5 3 6 -1.</_><_>15 8 3 3 2.</_></rects></_>
<_><rects><_>0 12 17 3 -1.</_><_>0 13 17 1 3.</_></rects></_>
<_><rects><_>0 12 6 2 -1.</_><_>2 12 2 2 3.</_></rects></_>
<_><rects><_>4 10 9 2 -1.</_><_>7 10 3 2 3.</_></rects></_>
<_><rects><_>1 0 12 2 -1.</_><_>1 1 12 1 2.</_></rects></_>
<_><rects><_>0 6 1 9 -1.</_><_>0 9 1 3 3.</_></rects></_>
<_><rects><_>0 9 4 3 -1.</_><_>2 9 2 3 2.</_></rects></_>
<_><rects><_>0 0 16 2 -1.</_><_>0 1 16 1 2.</_></rects></_>
<_><rects><_>2 5 6 6 -1.</_><_>4 7 2 2 9.</_></rects></_>
<_><rects><_>0 3 7 12 -1.</_><_>0 7 7 4 3.</_></rects></_>
<_><rects><_>3 0 6 2 -1.</_><_>5 0 2 2 3.</_></rects></_>
<_><rects><_>3 0 6 2 -1.</_><_>5 0 2 2 3.</_></rects></_>
<_><rects><_>0 12 8 2 -1.</_><_>0 13 8 1 2.</_></rects></_>
<_><rects><_>0 13 14 2 -1.</_><_>0 14 14 1 2.</_></rects></_>
<_><rects><_>12 5 6 2 -1.</_><_>14 5 2 2 3.</_></rects></_>
<_><rects><_>6 10 9 5 -1.</_><_>9 10 3 5 3.</_></rects></_>
<_><rects><_>16 9 2 6 -1.</_><_>16 11 2 2 3.</_></rects></_>
<_><rects><_>16 9 2 6 -1.</_><_>16 11 2 2 3.</_></rects></_>
<_><rects><_>0 4 1 9 -1.</_><_>0 7 1 3 3.</_></rects></_>
<_><rects><_>4 2 9 2 -1.</_><_>7 2 3 2 3.</_></rects></_>
<_><rects><_>1 1 6 2 -1.</_><_>3 1 2 2 3.</_></rects></_>
<_><rects><_>6 10 4 2 -1.</_><_>8 10 2 2 2.</_></rects></_>
<_><rects><_>5 0 9 2 -1.</_><_>8 0 3 2 3.</_></rects></_>
<_><rects><_>4 10 12 5 -1.</_><_>10 10 6 5 2.</_></rects></_>
<_><rects><_>17 2 1 8 -1.</_><_>17 6 1 4 2.</_></rects></_>
<_><rects><_>10 6 6 6 -1.</_><_>12 8 2 2 9.</_></rects></_>
<_><rects><_>0 10 12 4 -1.</_><_>4 10 4 4 3.</_></rects></_>
<_><rects><_>0 6 2 4 -1.</_><_>0 8 2 2 2.</_></rects></_>
<_><rects><_>10 1 8 2 -1.</_><_>10 2 8 1 2.</_></rects></_>
<_><rects><_>10 0 6 4 -1.</_><_>12 0 2 4 3.</_></rects></_>
<_><rects><_>4 0 9 3 -1.</_><_>7 0 3 3 3.</_></rects></_>
<_><rects><_>3 8 8 1 -1.</_><_>7 8 4 1 2.</_></rects></_>
<_><rects><_>10 0 8 6 -1.</_><_>10 2 8 2 3.</_></rects></_>
<_><rects><_>0 9 17 6 -1.</_><_>0 11 17 2 3.</_></rects></_>
<_><rects><_>8 3 4 9 -1.</_><_>8 6 4 3 3.</_></rects></_>
<_><rects><_>11 5 2 6 -1.</_><_>11 7 2 2 3.</_></rects></_>
<_><rects><_>10 12 6 2 -1.</_><_>12 12 2 2 3.</_></rects></_>
<_><rects><_>0 4 3 4 -1.</_><_>1 4 1 4 3.</_></rects></_>
<_><rects><_>2 0 7 6 -1.</_><_>2 3 7 3 2.</_></rects></_>
<_><rects><_>0 0 3 8 -1.</_><_>0 4 3 4 2.</_></rects></_>
<_><rects><_>6 0 9 10 -1.</_><_>9 0 3 10 3.</_></rects></_>
<_><rects><_>13 5 4 3 -1.</_><_>15 5 2 3 2.</_></rects></_>
<_><rects><_>0 8 9 5 -1.</_><_>3 8 3 5 3.</_></rects></_>
<_><rects><_>6 0 6 8 -1.</_><_>6 4 6 4 2.</_></rects></_>
<_><rects><_>8 7 6 6 -1.</_><_>8 9 6 2 3.</_></rects></_>
<_><rects><_>11 6 6 7 -1.</_><_>13 6 2 7 3.</_></rects></_>
<_><rects><_>13 9 4 6 -1.</_><_>15 9 2 6 2.</_></rects></_>
<_><rects><_>12 12 6 2 -1.</_><_>12 13 6 1 2.</_></rects></_>
<_><rects><_>16 1 2 9 -1.</_><_>16 4 2 3 3.</_></rects></_>
<_><rects><_>9 3 8 3 -1.</_><_>9 4 8 1 3.</_></rects></_>
<_><rects><_>0 1 3 9 -1.</_><_>0 4 3 3 3.</_></rects></_>
<_><rects><_>1 3 6 3 -1.</_><_>3 3 2 3 3.</_></rects></_>
<_><rects><_>2 8 3 4 -1.</_><_>2 10 3 2 2.</_></rects></_>
<_><rects><_>10 1 4 12 -1.</_><_>10 7 4 6 2.</_></rects></_>
<_><rects><_>5 2 9 6 -1.</_><_>5 5 9 3 2.</_></rects></_>
<_><rects><_>1 12 9 2 -1.</_><_>4 12 3 2 3.</_></rects></_>
<_><rects><_>0 6 1 9 -1.</_><_>0 9 1 3 3.</_></rects></_>
<_><rects><_>2 8 4 6 -1.</_><_>2 10 4 2 3.</_></rects></_>
<_><rects><_>0 7 9 6 -1.</_><_>0 9 9 2 3.</_></rects></_>
<_><rects><_>1 8 12 6 -1.</_><_>5 8 4 6 3.</_></rects></_>
<_><rects><_>1 4 2 4 -1.</_><_>2 4 1 4 2.</_></rects></_>
<_><rects><_>0 12 2 3 -1.</_><_>1 12 1 3 2.</_></rects></_>
<_><rects><_>16 2 2 8 -1.</_><_>16 6 2 4 2.</_></rects></_>
<_><rects><_>8 0 6 3 -1.</_><_>11 0 3 3 2.</_></rects></_>
<_><rects><_>1 5 15 9 -1.</_><_>6 8 5 3 9.</_></rects></_>
<_><rects><_>16 5 2 3 -1.</_><_>17 5 1 3 2.</_></rects></_>
<_><rects><_>16 10 2 4 -1.</_><_>17 10 1 4 2.</_></rects></_>
<_><rects><_>0 6 9 6 -1.</_><_>3 8 3 2 9.</_></rects></_>
<_><rects><_>8 3 9 12 -1.</_><_>11 7 3 4 9.</_></rects></_>
<_><rects><_>0 2 6 5 -1.</_><_>2 2 2 5 3.</_></rects></_>
<_><rects><_>6 0 9 4 -1.</_><_>9 0 3 4 3.</_></rects></_>
<_><rects><_>6 1 8 2 -1.</_><_>10 1 4 2 2.</_></rects></_>
<_><rects><_>16 7 2 4 -1.</_><_>17 7 1 4 2.</_></rects></_>
<_><rects><_>4 10 9 3 -1.</_><_>7 10 3 3 3.</_></rects></_>
<_><rects><_>3 6 12 6 -1.</_><_>7 8 4 2 9.</_></rects></_>
<_><rects><_>1 0 13 4 -1.</_><_>1 2 13 2 2.</_></rects></_>
<_><rects><_>0 0 3 2 -1.</_><_>0 1 3 1 2.</_></rects></_>
<_><rects><_>8 10 6 5 -1.</_><_>10 10 2 5 3.</_></rects></_>
<_><rects><_>15 11 3 4 -1.</_><_>15 13 3 2 2.</_></rects></_>
<_><rects><_>15 6 2 3 -1.</_><_>16 6 1 3 2.</_></rects></_>
<_><rects><_>12 12 6 2 -1.</_><_>15 12 3 2 2.</_></rects></_>
<_><rects><_>0 8 2 7 -1.</_><_>1 8 1 7 2.</_></rects></_>
<_><rects><_>10 9 8 4 -1.</_><_>14 9 4 4 2.</_></rects></_>
<_><rects><_>0 6 2 6 -1.</_><_>0 8 2 2 3.</_></rects></_>
<_><rects><_>3 5 3 6 -1.</_><_>3 7 3 2 3.</_></rects></_>
<_><rects><_>8 4 9 3 -1.</_><_>11 4 3 3 3.</_></rects></_>
<_><rects><_>15 3 3 9 -1.</_><_>15 6 3 3 3.</_></rects></_>
<_><rects><_>3 0 12 11 -1.</_><_>7 0 4 11 3.</_></rects></_>
<_><rects><_>13 6 4 6 -1.</_><_>13 8 4 2 3.</_></rects></_>
<_><rects><_>5 13 10 2 -1.</_><_>5 14 10 1 2.</_></rects></_>
<_><rects><_>6 0 9 4 -1.</_><_>9 0 3 4 3.</_></rects></_>
<_><rects><_>0 12 3 2 -1.</_><_>0 13 3 1 2.</_></rects></_>
<_><rects><_>1 13 9 2 -1.</_><_>4 13 3 2 3.</_></rects></_>
<_><rects><_>0 0 12 3 -1.</_><_>4 0 4 3 3.</_></rects></_>
<_><rects><_>11 0 4 4 -1.</_><_>11 2 4 2 2.</_></rects></_>
<_><rects><_>9 0 7 2 -1.</_><_>9 1 7 1 2.</_></rects></_>
<_><rects><_>0 7 18 2 -1.</_><_>9 7 9 2 2.</_></rects></_>
<_><rects><_>0 10 5 2 -1.</_><_>0 11 5 1 2.</_></rects></_>
<_><rects><_>5 5 8 6 -1.</_><_>5 7 8 2 3.</_></rects></_>
<_><rects><_>6 3 7 9 -1.</_><_>6 6 7 3 3.</_></rects></_>
<_><rects><_>0 0 5 6 -1.</_><_>0 2 5 2 3.</_></rects></_>
<_><rects><_>0 5 3 4 -1.</_><_>1 5 1 4 3.</_></rects></_>
<_><rects><_>0 7 2 4 -1.</_><_>0 9 2 2 2.</_></rects></_>
<_><rects><_>16 1 2 5 -1.</_><_>17 1 1 5 2.</_></rects></_>
<_><rects><_>1 9 4 5 -1.</_><_>3 9 2 5 2.</_></rects></_>
<_><rects><_>2 13 16 2 -1.</_><_>2 14 16 1 2.</_></rects></_>
<_><rects><_>1 8 14 4 -1.</_><_>8 8 7 4 2.</_></rects></_>
<_><rects><_>8 10 9 5 -1.</_><_>11 10 3 5 3.</_></rects></_>
<_><rects><_>8 10 9 2 -1.</_><_>11 10 3 2 3.</_></rects></_>
<_><rects><_>8 11 4 4 -1.</_><_>8 13 4 2 2.</_></rects></_>
<_><rects><_>17 3 1 12 -1.</_><_>17 9 1 6 2.</_></rects></_>
<_><rects><_>3 2 9 3 -1.</_><_>6 2 3 3 3.</_></rects></_>
<_><rects><_>2 1 12 1 -1.</_><_>6 1 4 1 3.</_></rects></_>
<_><rects><_>2 0 15 15 -1.</_><_>2 5 15 5 3.</_></rects></_>
<_><rects><_>2 4 6 4 -1.</_><_>4 4 2 4 3.</_></rects></_>
<_><rects><_>17 4 1 6 -1.</_><_>17 7 1 3 2.</_></rects></_>
<_><rects><_>1 0 2 12 -1.</_><_>1 6 2 6 2.</_></rects></_>
<_><rects><_>0 2 1 12 -1.</_><_>0 6 1 4 3.</_></rects></_>
<_><rects><_>1 8 12 5 -1.</_><_>5 8 4 5 3.</_></rects></_>
<_><rects><_>1 7 9 7 -1.</_><_>4 7 3 7 3.</_></rects></_>
<_><rects><_>1 9 15 6 -1.</_><_>1 11 15 2 3.</_></rects></_>
<_><rects><_>3 4 11 2 -1.</_><_>3 5 11 1 2.</_></rects></_>
<_><rects><_>15 0 3 4 -1.</_><_>15 2 3 2 2.</_></rects></_>
<_><rects><_>0 2 12 4 -1.</_><_>0 4 12 2 2.</_></rects></_>
<_><rects><_>4 11 11 4 -1.</_><_>4 13 11 2 2.</_></rects></_>
<_><rects><_>11 2 6 9 -1.</_><_>13 2 2 9 3.</_></rects></_>
<_><rects><_>12 12 6 2 -1.</_><_>14 12 2 2 3.</_></rects></_>
<_><rects><_>11 0 3 7 -1.</_><_>12 0 1 7 3.</_></rects></_>
<_><rects><_>4 4 3 6 -1.</_><_>4 6 3 2 3.</_></rects></_>
<_><rects><_>3 8 12 2 -1.</_><_>7 8 4 2 3.</_></rects></_>
<_><rects><_>12 5 6 2 -1.</_><_>14 5 2 2 3.</_></rects></_>
<_><rects><_>15 0 2 3 -1.</_><_>16 0 1 3 2.</_></rects></_>
<_><rects><_>6 0 6 2 -1.</_><_>8 0 2 2 3.</_></rects></_>
<_><rects><_>0 1 9 2 -1.</_><_>3 1 3 2 3.</_></rects></_>
<_><rects><_>0 2 6 1 -1.</_><_>3 2 3 1 2.</_></rects></_>
<_><rects><_>1 13 9 2 -1.</_><_>4 13 3 2 3.</_></rects></_>
<_><rects><_>15 6 3 5 -1.</_><_>16 6 1 5 3.</_></rects></_>
<_><rects><_>4 9 9 3 -1.</_><_>7 9 3 3 3.</_></rects></_>
<_><rects><_>17 2 1 6 -1.</_><_>17 5 1 3 2.</_></rects></_>
<_><rects><_>4 10 6 5 -1.</_><_>6 10 2 5 3.</_></rects></_>
<_><rects><_>5 0 11 2 -1.</_><_>5 1 11 1 2.</_></rects></_>
<_><rects><_>7 9 6 5 -1.</_><_>9 9 2 5 3.</_></rects></_>
<_><rects><_>7 1 9 1 -1.</_><_>10 1 3 1 3.</_></rects></_>
<_><rects><_>7 0 6 3 -1.</_><_>9 0 2 3 3.</_></rects></_>
<_><rects><_>5 7 13 6 -1.</_><_>5 9 13 2 3.</_></rects></_>
<_><rects><_>3 2 13 6 -1.</_><_>3 5 13 3 2.</_></rects></_>
<_><rects><_>0 6 3 3 -1.</_><_>1 6 1 3 3.</_></rects></_>
<_><rects><_>11 9 4 4 -1.</_><_>11 11 4 2 2.</_></rects></_>
<_><rects><_>3 7 12 7 -1.</_><_>7 7 4 7 3.</_></rects></_>
<_><rects><_>0 4 9 9 -1.</_><_>0 7 9 3 3.</_></rects></_>
<_><rects><_>0 8 1 6 -1.</_><_>0 11 1 3 2.</_></rects></_>
<_><rects><_>12 10 6 2 -1.</_><_>15 10 3 2 2.</_></rects></_>
<_><rects><_>4 1 9 2 -1.</_><_>7 1 3 2 3.</_></rects></_>
<_><rects><_>0 10 6 4 -1.</_><_>3 10 3 4 2.</_></rects></_>
<_><rects><_>0 6 4 3 -1.</_><_>2 6 2 3 2.</_></rects></_>
<_><rects><_>17 6 1 6 -1.</_><_>17 9 1 3 2.</_></rects></_>
<_><rects><_>14 5 4 6 -1.</_><_>14 7 4 2 3.</_></rects></_>
<_><rects><_>17 5 1 9 -1.</_><_>17 8 1 3 3.</_></rects></_>
<_><rects><_>7 1 9 3 -1.</_><_>10 1 3 3 3.</_></rects></_>
<_><rects><_>2 0 9 6 -1.</_><_>5 0 3 6 3.</_></rects></_>
<_><rects><_>0 4 3 9 -1.</_><_>0 7 3 3 3.</_></rects></_>
<_><rects><_>3 0 4 2 -1.</_><_>3 1 4 1 2.</_></rects></_>
<_><rects><_>5 1 9 1 -1.</_><_>8 1 3 1 3.</_></rects></_>
<_><rects><_>6 0 6 9 -1.</_><_>8 0 2 9 3.</_></rects></_>
<_><rects><_>5 10 9 3 -1.</_><_>8 10 3 3 3.</_></rects></_>
<_><rects><_>0 0 2 4 -1.</_><_>1 0 1 4 2.</_></rects></_>
<_><rects><_>1 9 9 6 -1.</_><_>4 11 3 2 9.</_></rects></_>
<_><rects><_>6 11 5 4 -1.</_><_>6 13 5 2 2.</_></rects></_>
<_><rects><_>11 3 6 3 -1.</_><_>13 3 2 3 3.</_></rects></_>
<_><rects><_>11 11 6 2 -1.</_><_>14 11 3 2 2.</_></rects></_>
<_><rects><_>13 9 4 5 -1.</_><_>15 9 2 5 2.</_></rects></_>
<_><rects><_>0 8 9 3 -1.</_><_>3 9 3 1 9.</_></rects></_>
<_><rects><_>0 12 17 3 -1.</_><_>0 13 17 1 3.</_></rects></_>
<_><rects><_>16 2 2 13 -1.</_><_>17 2 1 13 2.</_></rects></_>
<_><rects><_>2 5 6 6 -1.</_><_>4 7 2 2 9.</_></rects></_>
<_><rects><_>5 5 8 6 -1.</_><_>5 7 8 2 3.</_></rects></_>
<_><rects><_>9 5 9 6 -1.</_><_>12 7 3 2 9.</_></rects></_>
<_><rects><_>0 1 9 4 -1.</_><_>0 3 9 2 2.</_></rects></_>
<_><rects><_>17 5 1 6 -1.</_><_>17 8 1 3 2.</_></rects></_>
<_><rects><_>11 8 3 6 -1.</_><_>11 10 3 2 3.</_></rects></_>
<_><rects><_>7 8 6 5 -1.</_><_>10 8 3 5 2.</_></rects></_>
<_><rects><_>6 11 4 4 -1.</_><_>6 13 4 2 2.</_></rects></_>
<_><rects><_>0 5 4 6 -1.</_><_>0 7 4 2 3.</_></rects></_>
<_><rects><_>1 5 6 2 -1.</_><_>3 5 2 2 3.</_></rects></_>
<_><rects><_>0 0 9 3 -1.</_><_>3 1 3 1 9.</_></rects></_>
<_><rects><_>6 0 9 3 -1.</_><_>9 0 3 3 3.</_></rects></_>
<_><rects><_>0 12 9 2 -1.</_><_>3 12 3 2 3.</_></rects></_>
<_><rects><_>0 4 2 8 -1.</_><_>0 8 2 4 2.</_></rects></_>
<_><rects><_>0 4 1 8 -1.</_><_>0 8 1 4 2.</_></rects></_>
<_><rects><_>3 11 15 3 -1.</_><_>3 12 15 1 3.</_></rects></_>
<_><rects><_>0 8 2 4 -1.</_><_>1 8 1 4 2.</_></rects></_>
<_><rects><_>4 2 12 1 -1.</_><_>8 2 4 1 3.</_></rects></_>
<_><rects><_>11 0 3 4 -1.</_><_>11 2 3 2 2.</_></rects></_>
<_><rects><_>2 10 6 3 -1.</_><_>2 11 6 1 3.</_></rects></_>
<_><rects><_>5 1 5 14 -1.</_><_>5 8 5 7 2.</_></rects></_>
<_><rects><_>12 6 6 6 -1.</_><_>14 6 2 6 3.</_></rects></_>
<_><rects><_>5 0 1 10 -1.</_><_>5 5 1 5 2.</_></rects></_>
<_><rects><_>11 3 6 3 -1.</_><_>13 3 2 3 3.</_></rects></_>
<_><rects><_>15 4 3 9 -1.</_><_>15 7 3 3 3.</_></rects></_>
<_><rects><_>6 11 6 4 -1.</_><_>9 11 3 4 2.</_></rects></_>
<_><rects><_>10 9 6 5 -1.</_><_>12 9 2 5 3.</_></rects></_>
<_><rects><_>10 4 6 10 -1.</_><_>12 4 2 10 3.</_></rects></_>
<_><rects><_>6 12 9 2 -1.</_><_>6 13 9 1 2.</_></rects></_>
<_><rects><_>0 6 18 3 -1.</_><_>6 7 6 1 9.</_></rects></_>
<_><rects><_>5 6 6 6 -1.</_><_>7 8 2 2 9.</_></rects></_>
<_><rects><_>12 8 6 7 -1.</_><_>15 8 3 7 2.</_></rects></_>
<_><rects><_>3 9 12 1 -1.</_><_>7 9 4 1 3.</_></rects></_>
<_><rects><_>1 1 1 6 -1.</_><_>1 4 1 3 2.</_></rects></_>
<_><rects><_>1 0 15 2 -1.</_><_>1 1 15 1 2.</_></rects></_>
<_><rects><_>5 2 10 6 -1.</_><_>5 5 10 3 2.</_></rects></_>
<_><rects><_>0 5 3 3 -1.</_><_>1 5 1 3 3.</_></rects></_>
<_><rects><_>0 0 2 4 -1.</_><_>1 0 1 4 2.</_></rects></_>
<_><rects><_>17 5 1 6 -1.</_><_>17 8 1 3 2.</_></rects></_>
<_><rects><_>1 9 6 1 -1.</_><_>4 9 3 1 2.</_></rects></_>
<_><rects><_>0 4 6 4 -1.</_><_>2 4 2 4 3.</_></rects></_>
<_><rects><_>3 13 14 2 -1.</_><_>3 14 14 1 2.</_></rects></_>
<_><rects><_>2 13 15 2 -1.</_><_>2 14 15 1 2.</_></rects></_>
<_><rects><_>4 0 6 5 -1.</_><_>6 0 2 5 3.</_></rects></_>
<_><rects><_>8 1 9 2 -1.</_><_>11 1 3 2 3.</_></rects></_>
<_><rects><_>15 10 2 5 -1.</_><_>16 10 1 5 2.</_></rects></_>
<_><rects><_>2 14 15 1 -1.</_><_>7 14 5 1 3.</_></rects></_>
<_><rects><_>4 11 9 3 -1.</_><_>7 11 3 3 3.</_></rects></_>
<_><rects><_>3 11 9 2 -1.</_><_>6 11 3 2 3.</_></rects></_>
<_><rects><_>0 3 12 3 -1.</_><_>0 4 12 1 3.</_></rects></_>
<_><rects><_>10 3 3 3 -1.</_><_>11 3 1 3 3.</_></rects></_>
<_><rects><_>6 7 6 5 -1.</_><_>9 7 3 5 2.</_></rects></_>
<_><rects><_>2 10 6 3 -1.</_><_>4 10 2 3 3.</_></rects></_>
</features>
</cascade>
</opencv_storage>
